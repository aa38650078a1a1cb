A = magic (4);
A(2, end), A(end), A([1 2], end:-1:3), A(A > 13)', A(:, :, 1)(3), A(:)'(1:2)
v = 1:5; v([1 2; 3 4]), v(min (end, 9))

% Growth and deletion
x = []; x(3) = 1, x(2, 2) = 5
x(:, 1) = [], x(true) = []
n = zeros (2, 1); n(:, :, 2) = [1; 2]
t = "ab"; t(4) = "d"; double (t)
y = 1; y = [y, 2]; y = [y, 3]; z = y; y = [y, 4]; z, y

% Chains
s.list{2}.("a b")(3) = 4; s.list{2}
p(2).x = 1; p(1).y = "q"; p, isempty (p(1).x)
c = cell (1, 2); c{2}{3} = 1; c(1) = []; c{end}
q = struct (zeros (0, 1), {"a", "b"})
holder.map = containers.Map ("a", 1)

% Copies are independent
a = [1 2 3]; a(1) = 0; b = a; b(2) = 9; box = {a}; a(3) = 7; disp ([a; b; box{1}])

% Mistakes
refusal ("A(0)"), refusal ("A(1.5, 1)"), refusal ("A(5, 1)"), refusal ("A(17)"), refusal ("A{1}"), refusal ("A.x")
refusal ("A(1, :) = [1 2]"), refusal ("A(20) = 1"), refusal ("A(1, 1) = []"), refusal ("A(1, 1, []) = []"), refusal ("s.absent")
u = "abc"; u(2) = 65.5, refusal ("u(1) = NaN"), refusal ("c(0) = []")
