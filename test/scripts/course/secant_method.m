function [x1,k]=secant_method(f,x0,x1,tol,maxit)
% SECANT_METHOD  finds a zero of f
if nargin<5, maxit=100; end
if ~exist('tol','var') || isempty(tol), tol=1e-6; end
for k=1:maxit
    [x0,x1]=deal(x1,x1-feval(f,x1)*(x1-x0)/(f(x1)-f(x0)));
    if abs(x1-x0)<tol, return, end
end
warning('no convergence after %d steps',maxit)
