v=[64 25 -12 22 11 90 3];
n=numel(v); swaps=0;
for i=1:n-1, for j=1:n-i
    if v(j)>v(j+1), v([j j+1])=v([j+1 j]); swaps=swaps+1; end
end, disp(v), end
swaps
lo=1;hi=n;target=25;
while lo<=hi
  mid=fix((lo+hi)/2);
  if v(mid)==target, fprintf("found at %d\n",mid); break
  elseif v(mid)<target lo=mid+1;
  else hi=mid-1; end
end
for i=1:4, disp([blanks(4-i) repmat('*',1,2*i-1)]), end
for i=1:3, eval(['x' num2str(i) ' = i^2']), end
perms('abc'), nchoosek(1:4,2)'
sortrows([3 1;1 2;3 0],[-1 2]), setdiff(1:6,[2 4]), union([3 1],[1 2])
