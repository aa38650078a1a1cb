function y = with_blocks (x)
  y = 2 * x;
end

%!assert (with_blocks (2), 4)
%!assert (with_blocks (2), 5)
%!error with_blocks ()
%!test
%! assert (with_blocks (0), 0);
