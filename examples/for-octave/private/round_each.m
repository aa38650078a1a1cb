function y = round_each (name, x, n, mode, places_of)
  % Rounds the decimal digits of each element. PLACES_OF gives the decimal places from its power of ten and N.
  if (! (isnumeric (x) || islogical (x)))
    error ("%s: X must be numeric", name);
  elseif (! isreal (n) || ischar (n) || any (n(:) != fix (n(:)) | isinf (n(:))))
    error ("%s: N must be an integer or an array of integers", name);
  elseif (! any (strcmp (mode, {"away", "even", "floor", "ceil", "fix"})))
    error ('%s: MODE must be "away", "even", "floor", "ceil" or "fix"', name);
  elseif (iscomplex (x))
    y = round_each (name, real (x), n, mode, places_of);
    imaginary = round_each (name, imag (x), n, mode, places_of);
    if (any (imaginary(:) != 0))
      y = complex (y, imaginary);
    end
    return;
  end
  y = x .* ones (size (n));
  n = double (n) + zeros (size (x));
  for i = find (isfinite (y(:)) & y(:) != 0)'
    [digits, exponent] = decimal_digits (y(i));
    places = places_of (exponent, n(i));
    kept = exponent + 1 + places;
    if (kept < numel (digits))
      y(i) = rounded ([zeros(1, 1 + (kept < 0)), digits], max (kept, 0) + 1, places, mode, y(i));
    end
  end
end

function y = rounded (digits, kept, places, mode, x)
  % DIGITS start with a 0, which takes any carry. Those after the first KEPT are not all zero.
  switch (mode)
    case "away"
      goes_up = digits(kept + 1) >= 5;
    case "even"
      is_tie = digits(kept + 1) == 5 && kept + 1 == numel (digits);
      goes_up = digits(kept + 1) >= 5 && ! (is_tie && mod (digits(kept), 2) == 0);
    otherwise
      goes_up = strcmp (mode, "floor") && x < 0 || strcmp (mode, "ceil") && x > 0;
  end
  digits = digits(1:kept);
  if (goes_up)
    last = find (digits < 9, 1, "last");
    digits(last) += 1;
    digits(last + 1:end) = 0;
  end
  signs = 1 - 2 * (x < 0);
  if (isinteger (x))
    % A double cannot hold every 64-bit integer, so this one is built up in its own class.
    y = x - x;
    for digit = [digits, zeros(1, min (-places, 20))]
      y = 10 * y + signs * digit;
    end
  else
    y = signs * str2double (sprintf ("%se%d", char (digits + "0"), -places));
  end
end
