% Within brackets a subscript gets no space before it, unless parentheses hold it directly.
f = @(x) [x(1) * (x(1)^2 - x(2)); (x(2)); (-x(2)); ((x(1))); g((x(1) + 1))]
