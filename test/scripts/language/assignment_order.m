% The subscripts of the target are evaluated before the right side.
1;
function r = next (), persistent n = 0; r = ++n; end
x = zeros (1, 3); x(next ()) = next ()
s.(sprintf ("f%d", next ())) = next ()
k = 1; x(k++) += k
