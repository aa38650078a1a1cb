% Project Euler warm-up
tic
s=sum(find(mod(1:999,3)==0|mod(1:999,5)==0))
sieve=true(1,100); sieve(1)=false;
for i=2:10, if sieve(i), sieve(i*i:i:end)=false; end, end
p=find(sieve)
twins=[p(diff(p)==2);p(diff(p)==2)+2]
factor(600851475143)
l=1; for k=1:20, l=lcm(l,k); end, l
factorial(20), nchoosek(40,20), 2^53+1
sum(num2str(2^40)-'0')
for n=2:500
  if sum(find(~mod(n,1:n-1)))==n, printf('%d is perfect\n',n), end
end
intmax('int32')+1, uint64(18446744073709551615)/7
dec2bin(p(1:4)), bitxor(12,10)
elapsed=toc;
