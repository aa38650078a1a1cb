%Eliminación gaussiana con pivoteo
clc, clear
A=[2 1 -1 4;-3 -1 2 0;-2 1 2 4
   1 5 0 -3];
b=[8;-11;-3;4];
Ab=[A,b]
[n,m]=size(Ab);
for k=1:n-1
    [~,p]=max(abs(Ab(k:n,k))); p=p+k-1;
    if p~=k, Ab([k p],:)=Ab([p k],:); disp(sprintf('F%d <-> F%d',k,p)); end
    for i=k+1:n
        Ab(i,:)=Ab(i,:)-Ab(i,k)/Ab(k,k)*Ab(k,:);
    end
end
Ab=triu(Ab)
x=zeros(n,1);
for i=n:-1:1, x(i)=(Ab(i,m)-Ab(i,i+1:n)*x(i+1:n))/Ab(i,i); end
x
[L,U,P]=lu(A)
det(A), rank(A), cond(A)
format rat
inv(A)
rref([A b])
