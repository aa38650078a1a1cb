[found, where] = ismembertol ([0.1 * 3, 0.5], [0.2 0.3]);
disp (mat2str ([found; where]))
disp (mat2str (ismembertol ([1 2; 3 4], [3 4.01; 9 9], 0.01, "ByRows", true)))
[uniform, step] = isuniform (0:0.1:1);
disp (mat2str ([uniform, step, isuniform([1 2 4])]))
