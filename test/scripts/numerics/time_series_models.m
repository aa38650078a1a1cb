[a, v] = yulewalker ([4; 2; 1.5; 0.3]);
disp (mat2str ([a; v], 8))
disp (mat2str (durbinlevinson ([4; 2; 1.5], 0.5, 3), 8))
disp (mat2str ([fractdiff([1 2 4 8], 1.5), hurst([1; 3; 2; 7; 4; 9])], 8))
disp (mat2str (spectral_adf ([4; 2; 1; 0.3; 0.1]), 8))
disp (mat2str (spectral_xdf ([1; 2; 0; 0; 5], "rectangle", 0.3), 8))
randn ("state", 1);
disp (mat2str (arma_rnd (0.5, 0.3, 4, 4, 2), 8))
[y, c] = stft ((1:12)', 4, 2, 3, "hamming");
disp (mat2str (synthesis (y, c), 8))
