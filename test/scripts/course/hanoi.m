function hanoi(n,from,to,via)
  persistent moves
  if isempty(moves) moves=0; end
  if n==0 return; end
  hanoi(n-1,from,via,to);
  moves++;
  disp(strcat('move ',num2str(moves),': ',from,' -> ',to))
  hanoi(n-1,via,to,from);
