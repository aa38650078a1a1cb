% HW 5 -- trapezoid vs Simpson vs Romberg
1;
function I = simp(f,a,b,n)
  if mod(n,2)~=0, error('n must be even, got %d',n); end
  h=(b-a)/n; x=a:h:b; w=ones(size(x)); w(2:2:n)=4; w(3:2:n-1)=2;
  I=h/3*w*f(x)';
end
f=@(x) exp(-x.^2); exact=sqrt(pi)/2*erf(2)
N=2.^(1:6);
for i=1:numel(N)
  x=linspace(0,2,N(i)+1);
  T(i)=trapz(x,f(x)); S(i)=simp(f,0,2,N(i));
end
disp('     n     trapezoid    Simpson'); disp(repmat('-',1,34))
fprintf('%6d %12.3e %12.3e\n',[N;abs(T-exact);abs(S-exact)])
R=T'; for k=2:4, R(k:6,k)=(4^(k-1)*R(k:6,k-1)-R(k-1:5,k-1))/(4^(k-1)-1); end, R
quad(f,0,2), quadl(f,0,2), integral(f,0,Inf)
dblquad(@(x,y) x.*y.^2,0,1,0,2)
try, simp(f,0,1,3), catch ME, disp(ME.message), end
loglog(N,abs(T-exact),'o-',N,abs(S-exact),'s-'); grid minor; legend({'T','S'}); legend boxoff
