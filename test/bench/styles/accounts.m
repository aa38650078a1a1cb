% Elements of a struct array that are passed to a function and stored again.
1;
function [s, ok] = withdraw(s, amount)
  ok = s.balance >= amount;
  if ok, s.balance = s.balance - amount; s.count += 1; end
end
for i = 1:50, acc(i) = struct('balance', 1000, 'count', 0, 'name', 'x'); end
fails = 0;
for t = 1:100000
  i = mod(t*7, 50) + 1;
  [acc(i), ok] = withdraw(acc(i), mod(t, 13));
  switch mod(t, 3)
    case 0, acc(i).balance = acc(i).balance + 9;
    case {1, 2}, fails = fails + ~ok;
  end
end
printf('%d %d\n', fails, sum([acc.count]));
