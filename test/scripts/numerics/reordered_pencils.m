B = [1 1 1; 0 2 1; 0 0 1];
for A = {[1 2 3; 0 -4 5; 0 0 0.5], [1 2i 3; 0 -4+1i 5; 0 0 0.5]}
  for choice = {"lhp", "rhp", "udi", "udo", "S", "+", [0 0 1], [1 3 2]}
    [AR, BR, Q, Z] = ordqz(A{1}, B, eye(3), eye(3), choice{1});
    printf("%.4f ", real(diag(AR) ./ diag(BR)));
    printf("%d\n", norm(Q * A{1} * Z - AR) + norm(Q * B * Z - BR) < 1e-13 && istriu(AR) && istriu(BR));
  end
end
