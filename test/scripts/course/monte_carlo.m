rand('state',1); N=2000;
x=rand(N,1); y=rand(N,1); in=x.^2+y.^2<=1;
pi_est=4*nnz(in)/N
fprintf('relative error %5.2f%%\n',abs(pi_est-pi)/pi*100)
dice=ceil(6*rand(2,600)); total=sum(dice);
freq=histc(total,2:12)
walk=cumsum(2*(rand(1,15)>.5)-1)
inside=mean(inpolygon(x,y,[0 1 .5],[0 0 1]))
hull=convhull(x(1:12),y(1:12)); corners=unique(hull)'
polyarea(x(hull),y(hull))
scatter(x(1:200),y(1:200),8,double(in(1:200)),'filled'); axis square
