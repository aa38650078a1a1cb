warning ("off", "all");
set (0, "defaultfigurevisible", "off");
show = @(x) disp (mat2str (x, 6));
for range = {[0 1], [1 10], [0 6.283], [3 3], [0 0], [0.5 0.5], [0 15], [0 0.3], [1000 1001], [-7 -1], [-0.1 10.1]}
  plot (range{1}, range{1});
  show ([ylim, NaN, yticks]);
end
for range = {[2 30], [1e-3 5], [3 3], [-1 10], [-100 -2]}
  semilogy (range{1});
  show ([ylim, NaN, yticks]);
end
get (gca, "yticklabel")
plot ([0 1e6], [0 1e-5]);
xticklabels
xlim ([0.3 7.7]); show (xticks); xlim ("mode")
xlim ([-Inf 5]); show (xlim);
plot ([0.1 0.9], [0.2 5.1]); axis equal; show (axis);
axis image; show (axis);
plot ([0.1 0.9]); axis tight; hold on; plot (1:5); show (axis); hold off
bar (1:3); show (axis); show (xticks);
stem (1:3); show (axis);
imagesc (magic (3)); show (axis); show (caxis); get (gca, "ydir")
pcolor (magic (3)); show (axis);
surf (peaks (5)); show (axis); [azimuth, elevation] = view
