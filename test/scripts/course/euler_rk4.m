clear all
f=@(t,y) y-t^2+1; exact=@(t)(t+1).^2-.5*exp(t);
h=.2; t=0:h:2
ye=0.5; yr=0.5;
for i=1:length(t)-1
 ye(i+1)=ye(i)+h*f(t(i),ye(i));
 k1=h*f(t(i),yr(i)); k2=h*f(t(i)+h/2,yr(i)+k1/2);
 k3=h*f(t(i)+h/2,yr(i)+k2/2); k4=h*f(t(i+1),yr(i)+k3);
 yr(i+1)=yr(i)+(k1+2*k2+2*k3+k4)/6;
end
table=[t' ye' yr' exact(t)' abs(yr-exact(t))']
format short g
table(end-2:end,:)
[T,Y]=ode45(f,[0 2],.5); length(T), Y(end)
plot(t,ye,'r--o',t,yr,'b-.x',T,Y,'k'),legend('Euler','RK4','ode45','location','northwest'),shg
