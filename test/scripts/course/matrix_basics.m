% first lab
echo on
a = 1:5
b = a'; % a column
echo off
A = magic(4)
A(2,:), A(:,end)', A(A>12)'
A(:,2) = []
size(A), numel(A)
B = reshape(1:12,3,[]); A*B
A.^2/7
A > 8
zeros(0,3), ones(2,2,2)
eye(3)*2, eye(2)+1
C = {1,'two',[3 4 5];true,{6},@sin}
try
  A*A
catch
  disp(lasterr)
end
try, A(5,1), catch err, disp(err.message), end
who
