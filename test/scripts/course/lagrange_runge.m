clc;clear all;close all;
f=@(x)1./(1+25*x.^2);
xx=linspace(-1,1,101);
colors='rgb'; j=1;
for n=[4 6 10]
  x=linspace(-1,1,n+1); P=0;
  for i=1:n+1
    L=poly(x([1:i-1 i+1:end])); L=L/polyval(L,x(i));
    P=P+f(x(i))*L;
  end
  P(abs(P)<1e-9)=0
  subplot(1,3,j), plot(xx,f(xx),'k:',xx,polyval(P,xx),colors(j),x,f(x),'o'), title(sprintf('n = %d',n))
  maxerr(j)=norm(f(xx)-polyval(P,xx),inf); j++;
end
maxerr
xc=cos((2*(0:10)+1)*pi/22);
disp('Chebyshev:'),disp(max(abs(polyval(polyfit(xc,f(xc),10),xx)-f(xx))))
