function y = roundsig (x, n, mode = "away")
  % Round X to N significant digits, as it was typed: roundsig (123456, 2) is 120000.
  % N broadcasts. MODE is "away", "even", "floor", "ceil" or "fix".
  if (nargin < 2)
    print_usage ();
  elseif (any (n(:) < 1))
    error ("roundsig: N must be a positive integer or an array of them");
  end
  y = round_each ("roundsig", x, n, mode, @(exponent, digits) digits - 1 - exponent);
end
