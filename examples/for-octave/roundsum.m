function y = roundsum (x, n = 0)
  % Round X to N decimal places so that the results add up to the rounded total, as percentages must.
  % The largest remainders go up. The columns of a matrix are rounded separately.
  if (nargin < 1)
    print_usage ();
  elseif (! (isnumeric (x) || islogical (x)) || ! isreal (x) || ! all (isfinite (x(:))))
    error ("roundsum: X must be real and finite");
  end
  y = roundto (x, n, "floor");
  count = size (x, [find(size (x) != 1), 1](1));
  for start = 0:max (count, 1):numel (x) - 1
    lane = start + (1:count);
    up = lane(going_up (x(lane), y(lane), n));
    y(up) = roundto (x(up), n, "ceil") + 0;
  end
end

function up = going_up (x, floors, n)
  % Each row holds the digits of one remainder, so that they add up and compare exactly.
  rests = zeros (numel (x), 1);
  for i = 1:numel (x)
    [digits, exponent] = decimal_digits (x(i));
    rest = [zeros(1, -n - exponent - 1), digits(max (exponent + n + 2, 1):end)];
    if (x(i) < 0 && any (rest))
      rest = 9 - rest;
      rest(end) += 1;
    end
    rests(i, 1:numel (rest)) = rest;
  end
  total = [0, sum(rests, 1)];
  for place = numel (total):-1:2
    total(place - 1) += floor (total(place) / 10);
    total(place) = mod (total(place), 10);
  end
  is_tie = total(2) == 5 && ! any (total(3:end));
  is_negative = sum (round (double (floors) * 10 ^ n)) + total(1) < 0;
  missing = total(1) + (total(2) >= 5 && ! (is_tie && is_negative));
  [~, order] = sortrows (-rests);
  up = order(1:missing);
end
