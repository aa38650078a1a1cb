S = sparse([1 0; 2 3]); F = [1 2; 3 4];
for code = {"S + S", "S + F", "S + 1", "S .* F", "S * F", "S * S", "S * eye(2)", "S \\ F", "S \\ S", "S > 1", "[S, F]", "S(2)", "sum(S)", "cos(S)", "kron(F, S)", "inv(S)"}
  printf("%-10s %s\n", code{1}, typeinfo(eval(code{1})));
end
