% An order that uses up the first dimension gives differences of the array itself along a later one.
warning off all
for k = 2:7, disp (mat2str (diff (magic (3), k))), end
disp (mat2str (diff ([1 4 9 20], 4))), disp (size (diff (ones (2, 3, 4), 7)))
