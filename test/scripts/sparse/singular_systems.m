for A = {[1 2; 2 4], [1 2; 0 0], zeros(2)}
  lastwarn("");
  x = sparse(A{1}) \ [1; 2]
  disp(lastwarn());
end
