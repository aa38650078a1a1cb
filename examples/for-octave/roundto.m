function y = roundto (x, n, mode = "away")
  % Round X to N decimal places, as it was typed: roundto (2.675, 2) is 2.68.
  % N may be negative, and broadcasts. MODE is "away", "even", "floor", "ceil" or "fix".
  if (nargin < 2)
    print_usage ();
  end
  y = round_each ("roundto", x, n, mode, @(exponent, places) places);
end
