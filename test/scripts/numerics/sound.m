file = [tempname ".wav"];
for bits = [8 16 32]
  audiowrite (file, [0 0.3; -0.7 1; -1 0.123456], 8000, "BitsPerSample", bits);
  [y, rate] = audioread (file);
  printf ("%.9f ", y, rate); disp (audioinfo (file).TotalSamples)
  disp (audioread (file, [2 3], "native"))
end
delete (file);
[power, f] = periodogram ([1 2 3 5 1]', hamming (5), 4, 10); [power f]
periodogram ([1 2i 3], [], 5)'
