% 1D heat equation, explicit and Crank-Nicolson
clear all; close all;
nx=11; dx=1/(nx-1); dt=0.004; r=dt/dx^2
x=(0:nx-1)*dx; u=sin(pi*x)'; u([1 end])=0; v=u(2:end-1);
e=ones(nx-2,1); K=full(spdiags([e -2*e e],-1:1,nx-2,nx-2)); I=eye(nx-2);
U=u;
for n=1:25
  u(2:end-1)=u(2:end-1)+r*diff(u,2);
  v=(I-r/2*K)\((I+r/2*K)*v);
  U=[U u];
  if mod(n,10)==0, plot(x,u); ylim([0 1]); title(['t = ',num2str(n*dt)]); drawnow; end
end
[u(2:6) v(1:5) exp(-pi^2*.1)*sin(pi*x(2:6))']
U(6,:)
figure; surfl(0:dt:.1,x,U); shading interp; colormap(copper); view(30,40); zlabel('u')
