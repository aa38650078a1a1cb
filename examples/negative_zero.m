% Rounding a small negative number gives negative zero. It equals zero, and display shows it as 0.
z = round(-0.2)
z == 0

% Division and printf can tell.
1 / z
printf("%g %.1f\n", z, z);

% Adding zero removes the sign.
printf("%g %.1f\n", z + 0, z + 0);

% A printed -0.00 is usually something else: a negative number that is too small for the decimals.
printf("%.2f\n", -0.001);
printf("%.2f\n", roundto(-0.001, 2) + 0);
