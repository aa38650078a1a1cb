A = speye(3);
for code = {"A(0, 1)", "A(4, 1)", "A(1.5)", "A(10)", "A(1, 1, 2)", "A{1}", "A \\ [1; 2]", "sparse([1 2], [1 2 3], 1)"}
  try, eval(code{1}); catch err, disp(err.message); end
end
