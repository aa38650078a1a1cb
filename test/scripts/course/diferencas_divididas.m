%% Interpolação de Newton
x = [1 1.3 1.6 1.9 2.2]; y = [.7651977 .6200860 .4554022 .2818186 .1103623];
n = length(x)
D = zeros(n); D(:,1) = y';
for j = 2:n
for i = j:n
D(i,j) = (D(i,j-1)-D(i-1,j-1))/(x(i)-x(i-j+1));
endfor
endfor
D
c = diag(D)'
p = c(n);
for k = n-1:-1:1, p = conv(p,[1 -x(k)]); p(end) += c(k); end
polyout(p,'x')
valor = polyval(p,1.5)
for m = {'linear','nearest','pchip','cubic','spline'}
  fprintf('%-8s -> %8.5f\n', m{1}, interp1(x,y,1.5,m{1}));
end
pp = spline(x,y)
