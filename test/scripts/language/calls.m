1;
function [first, varargout] = counted (a, varargin)
  first = [nargin, nargout, numel(varargin)];
  varargout = varargin;
end
counted (1), [a, b, c] = counted (1, "x", {})
function show_name (x), disp (inputname (1)), end
speed = 3; show_name (speed)
function [a, b] = kept (), a = 0; b = [isargout(1), isargout(2)]; end
[~, flags] = kept ()

% Handles capture values
k = 2; times_k = @(x, varargin) k * x(:, end)' + [1, 2]; k = 5;
times_k, times_k ([1; 1]), disp (func2str (@sin)), disp (str2func ("@(t) t + 1") (1))
adder = @(n) @(x) x + n; disp (adder (1) (2))
f = inline ("x + 1"), disp (f (1))

% Lasting variables
function n = next (), persistent count = 0; n = ++count; end
next (); next ()
function bump (), global g; g(end+1) = 1; end
global g; bump (); bump (); g
function set_outside (), assignin ("caller", "made", evalin ("caller", "k") + 1); end
set_outside (); made

% Files: subfunctions, private folders and packages
with_parts (2), shapes.square (3)
rows = rows (ones (4, 1)), clear rows; rows (1)
disp ([exist("k"), exist("with_parts"), exist("sin"), exist("nothing"), exist("OCTAVE_VERSION", "builtin")])

% Wrong calls
function none (), end
function r = unset (), end
refusal ("none (1)"), refusal ("x = none ()"), refusal ("x = unset ()")
refusal ("x = clc")
function noisy (), 1, end
silent_functions (true); noisy (); silent_functions (false); noisy ();
clear functions; refusal ("noisy")
