% Grey levels, blur, edges, a median filter and histogram equalisation of an 8-bit image.
[x, y] = meshgrid(1:800, 1:600);
rgb = uint8(cat(3, 127 + 120 * sin(x / 23) .* cos(y / 31), mod(x .* y, 251), 255 * (hypot(x - 400, y - 300) < 200)));
g = exp(-(-4:4).^2 / 8); g = g' * g; g = g / sum(g(:));
for pass = 1:4
  grey = 0.299 * rgb(:, :, 1) + 0.587 * rgb(:, :, 2) + 0.114 * rgb(:, :, 3);
  blurred = conv2(double(grey), g, 'same');
  gx = conv2(blurred, [1 0 -1; 2 0 -2; 1 0 -1], 'same');
  gy = filter2([1 2 1; 0 0 0; -1 -2 -1], blurred);
  edges = sqrt(gx.^2 + gy.^2) > 40.5;
  stack = cat(3, grey, circshift(grey, 1), circshift(grey, -1), circshift(grey, 1, 2), circshift(grey, -1, 2));
  smooth = median(stack, 3);
  cdf = cumsum(histc(double(smooth(:)), 0:255)) / numel(smooth);
  equalised = uint8(255 * cdf(double(smooth) + 1));
  equalised(edges) = 255;
  rgb(:, :, 2) = fliplr(equalised);
end
fprintf('%d %.3f\n', nnz(edges), mean(equalised(:)));
