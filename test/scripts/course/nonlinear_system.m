F=@(v)[v(1)^2+v(2)^2-4; exp(v(1))+v(2)-1];
J=@(v)[2*v(1) 2*v(2); exp(v(1)) 1]
v=[1;-1];
for it=1:20
   dv=-J(v)\F(v); v=v+dv;
   if norm(dv)<1e-10 break, end
end
it, v
[w,fval,info]=fsolve(F,[-2;1]); w, info
rosen=@(x)100*(x(2)-x(1)^2)^2+(1-x(1))^2;
x=fminsearch(rosen,[-1.2,1]); fprintf('%.2f ',x); fprintf('\n')
ezplot('x^2+y^2-4',[-3 3]); hold on; ezplot('1-exp(x)',[-3 3])
figure; ezsurf(@(x,y) x.*exp(-x.^2-y.^2),[-2 2],12)
