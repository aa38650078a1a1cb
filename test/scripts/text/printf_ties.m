% An exact tie goes to the even digit, and a number that only looks like one goes by its binary value.
printf('%.2f ', 0.125, 0.375, 1.005, 2.675, 8.345); printf('\n');
printf('%.0f ', 0.5, 1.5, 2.5); printf('\n');
printf('%.2g ', 125, 135, 1250000); printf('\n');
printf('%.3f ', 2^45 + 0.0625, 2^45 + 0.1875, 2^43 + 0.999); printf('\n');
printf('%.2f\n', 2^45 + 0.9921875 + 2^-7 / 2);
