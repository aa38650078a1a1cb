board=false(6); board(sub2ind([6 6],[1 2 3 3 3],[2 3 1 2 3]))=true;
for gen=1:4
  nb=conv2(double(board),[1 1 1;1 0 1;1 1 1],'same');
  board=nb==3|(board&nb==2);
  spy(board); pause(0.001)
end
board
sym='.#'; disp(sym(board+1))
[r,c]=find(board); [r c]'
P=[.9 .1 0;.2 .7 .1;0 .3 .7]; state=[1 0 0]*P^50
W=[0 4 1 Inf;4 0 2 5;1 2 0 8;Inf 5 8 0]
for k=1:4, W=min(W,W(:,k)+W(k,:)); end, W
gplot(W<5,[0 0;1 0;0 1;1 1],'-o')
