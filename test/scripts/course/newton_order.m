clear, clc
format long
f=@(x) cos(x)-x; df=@(x) -sin(x)-1
x(1)=1.5;
for k=1:5,
    x(k+1)=x(k)-f(x(k))/df(x(k));
end;
x'
root=fzero(f,[0,1])
err=abs(x-x(end));
format short e
err(1:4)
format
order=log(err(3:4)./err(2:3))./log(err(2:3)./err(1:2))
[r,its]=secant_method(f,0,1,1e-10)
semilogy(0:4,err(1:5),'-*'); xlabel iteration; ylabel('|e_k|')
pause(0.01)
