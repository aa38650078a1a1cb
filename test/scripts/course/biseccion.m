% Práctica 1: método de bisección
clear all; close all; clc
f = inline('x.^3 + 4*x.^2 - 10')
a=1; b=2; tol=1e-4
fprintf(' n \t a \t\t b \t\t p \t\t f(p)\n')
n=0;
while (b-a)/2>tol & n<50
  p=(a+b)/2; n=n+1;
  fprintf('%2i \t %f \t %f \t %f \t %e \n',n,a,b,p,f(p))
  if f(a)*f(p)<0 b=p; else a=p; end
end
disp(['La raíz es: ' num2str(p,8) ' después de ' int2str(n) ' iteraciones'])
ezplot(f,[1 2]), grid on, hold on
plot(p,f(p),'ro','MarkerFaceColor','r'); title('Bisección')
