% A filtered chirp: its spectrum, a spectrogram and its autocorrelation.
randn('state', 4);
fs = 44100; t = (0:10 * fs - 1)' / fs;
x = sin(2 * pi * (300 + 200 * t) .* t) + 0.5 * randn(size(t));
for pass = 1:3
  y = filter(hamming(41) / sum(hamming(41)), 1, x);
  y = filter([0.2 0.4 0.2], [1 -0.4 0.2], y);
  Y = fft(y);
  Y(abs(Y) < 20) = 0;
  clean = real(ifft(Y));
  frames = y((1:1024)' + (0:512:numel(y) - 1024)) .* hanning(1024);
  S = 20 * log10(abs(fft(frames)) + 1e-9);
  [~, peak] = max(S(1:512, :));
  r = real(ifft(abs(fft(y, 2^nextpow2(2 * numel(y)))).^2));
  phase = unwrap(angle(Y(3000:60000) + 1e-3));
end
fprintf('%.4f %.2f %.4f %d\n', std(clean), mean(peak), r(20) / r(1), numel(phase));
