disp (dec2base (pi, 3, 2, 6))
disp (dec2base ([-49 7], 10))
disp (dec2bin (5.9))
disp (rat (1.5 + pi * i))
