% All elements of a matrix share one layout, so one element can change how the others look.
[1 2 3]
[1 2 3.5]
[1 2 3.5 100]

% When the largest and the smallest need too many digits together, all switch to exponent form.
wide = [0.00002 731.25];
explain(wide)

% A common scale factor avoids exponents, but can hide the small elements.
fixed_point_format(true);
explain(wide)
