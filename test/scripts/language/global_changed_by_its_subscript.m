% A subscript that writes to the array which it indexes does not change the element that is read.
1;
function r = overwrite (), global G; G(1) = -1; r = 1; end
global G
G = [5 6 7]; G(2) = 0;
first = G(overwrite ())
G
