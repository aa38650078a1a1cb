% Лабораторная 1: машинная точность
e=1; while 1+e/2>1, e=e/2; end, e
e==eps, realmax, realmin, realmax*2, 0/0, -1/0
0.1+0.2==0.3
fprintf('%.20f\n',0.1+0.2)
single(1)/3, eps('single')
x=10.^-(1:8); (1-cos(x))./x.^2
h=10.^(-1:-2:-9)'; [h abs((exp(h)-1)./h-1)]
format long e
pi*1e5
format long g
[pi*1e5 1/3]
format hex
0.1
format
term=1; s=1; for n=1:20, term=term*-5/n; s=s+term; end, s, exp(-5)
num2str(pi,10), int8(200), 7/int32(2), class(ans)
for n=[3 6], fprintf('cond(hilb(%d)) = %10.4g\n',n,cond(hilb(n))), end
