clear all;
n=27; seq=n;
while n!=1
  if rem(n,2) n=3*n+1; else n/=2; endif
  seq=[seq n];
endwhile
printf("steps: %d, top: %d\n",numel(seq)-1,max(seq))
seq(1:24)
F=[1 1]; while F(end)<1e6, F(end+1)=sum(F(end-1:end)); end
F(end-5:end)
format long; ratio=F(end)/F(end-1), golden=(1+sqrt(5))/2, format short
rat(golden), rats(0.75)
[1 1;1 0]^30
hanoi(3,'A','C','B')
bar(seq(1:20)); figure; stem(F(1:10),'filled')
