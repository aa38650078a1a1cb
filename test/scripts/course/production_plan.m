% Operations research: a linear programme, then an integer one
c=[30 20 25]'; A=[2 1 1;1 3 2;2 1 3]; b=[41 45 50]';
[x,profit,err,extra]=glpk(c,A,b,zeros(3,1),[],"UUU","CCC",-1);
x, profit, shadow=extra.lambda'
[x,profit]=glpk(c,A,b,[0 0 0],[15 15 15],'UUU','III',-1)
% portfolio with the least variance
H=[.09 .01 .02;.01 .04 0;.02 0 .16];
[w,risk,info]=qp(ones(3,1)/3,H,zeros(3,1),ones(1,3),1,zeros(3,1),ones(3,1)); w, risk, info.info
% the tin of one litre with the least metal
[d,area]=sqp([1;1],@(d) 2*pi*d(1)*(d(1)+d(2)),@(d) pi*d(1)^2*d(2)-1,[],.1,5);
printf('r=%.3f h=%.3f area=%.3f\n',d,area)
