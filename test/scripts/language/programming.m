1;
p = inputParser (); p.FunctionName = "draw";
p.addRequired ("shape", @ischar); p.addOptional ("size", 1); p.addParameter ("colour", "red"); p.addSwitch ("filled");
p.parse ("box", 2, "filled"); p.Results, p.UsingDefaults
refusal ('p.parse (3)')

% Checks
refusal ('validateattributes (-1, {"numeric"}, {"positive"}, "f", "x")')
function strict (varargin), narginchk (1, 2); end
refusal ("strict ()"), refusal ("strict (1, 2, 3)")
nthargout (2, @max, [1 5 2])
assert (pi, 3.14, 0.01), assert (100, 101, -0.02), assert ({1, "a"}, {1, "a"})
refusal ("assert ([1 NaN 3], [2 2 Inf])"), refusal ("assert (false)"), refusal ('assert (0, "%d went wrong", 1)')
fail ("error ('boom')", "bo+m"); refusal ('fail ("1")')
[passed, total] = test ("with_blocks", "quiet", tempname ())

% Clean-up actions
function tidy (), guard = onCleanup (@() disp ("tidied")); disp ("working"); end
tidy ()

% Listing variables
clear; count = 1; table = ones (100, 200); who, whos
