if exist ("display_version"), display_version ("10"); end
[0.001 Inf 100]
[49030 930000 NaN]
complex ([1.5; 81.3], [Inf; -994.5])
complex (Inf, 1.5), complex (NaN, 123), 1e6 + 1i
fixed_point_format (true); [1000.5 NaN], fixed_point_format (false);
format long; [9195307 1], single (9999999)
format native-bit; int16 (1)
