x = [-1 2.5];
checks = {"mustBePositive (-[1 2])", "mustBePositive (x)", "mustBeNegative (x)", "mustBeInteger (x)", "mustBeInteger (Inf)", ...
          "mustBeLessThan (x, 2)", "mustBeGreaterThanOrEqual (x, -1)", "mustBeFinite ([1 Inf])", ...
          "mustBeNonNan ([NaN 1 NaN])", "mustBeNonzero ([1 0])", "mustBeReal (i)", "mustBeNumeric ('a')", ...
          "mustBeNumericOrLogical (true)", "mustBeNonempty ([])", "mustBeMember (3, x)", "mustBeMember (-1, x)"};
for check = checks
  try, eval (check{1}); disp ("passes"), catch err, disp (err.message), end
end
namedargs2cell (struct ("a", 1, "b", "two"))
properties (inputParser)
ismethod (containers.Map, "keys"), ismethod ("containers.Map", "none")
true (1, 2, "logical")
