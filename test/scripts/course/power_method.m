clear; format compact
A = [4 1 0; 1 3 1; 0 1 2]
v = ones(3,1);
for k = 1:30
    w = A*v; lambda = v'*w/(v'*v); v = w/norm(w);
    if ~rem(k,10), k, lambda, end
end
[V,D] = eig(A)
charpoly = poly(A)
roots(charpoly).'
B = A; for k=1:50, [Q,R] = qr(B); B = R*Q; end, diag(B)
s = svd([1 2;3 4;5 6])'
eig([0 1;-2 -2])
expm(A/10), A^-1, trace(A)
null([1 2 3;4 5 6])
