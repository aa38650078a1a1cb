A=[10 -1 2 0;-1 11 -1 3;2 -1 10 -1;0 3 -1 8]; b=[6 25 -11 15]';
D=diag(diag(A))
L=-tril(A,-1), U=-triu(A,1);
if all(2*abs(diag(A))>sum(abs(A),2)) disp('diagonally dominant'), end
methods={'Jacobi',D,L+U;'Gauss-Seidel',D-L,U};
for m=1:2
  [name,M,N]=methods{m,:}; x=0*b; k=0; err=Inf;
  while err>1e-6
    xn=M\(N*x+b); err=norm(xn-x,'inf')/norm(xn,Inf); x=xn; k+=1;
  end
  fprintf('%s: rho=%.4f, %d iterations, x=%s\n',name,max(abs(eig(M\N))),k,mat2str(x',5));
end
inv(D)
[x,flag,relres,iter]=pcg(A,b,1e-8); x, iter
[x,flag]=gmres(A,b,[],1e-10,4)
