volume = reshape(1:27, 3, 3, 3);
grey = isocolors(volume, [1 1 1; 1.5 2 2.5])
colours = isocolors(volume, volume, 2 * volume, [1 2 3; 3 1.5 1])
