disp ([~, i] = max ([4 9 2]))
disp ([m, i] = max ([4 9 2]))
