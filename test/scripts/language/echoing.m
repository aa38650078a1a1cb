1;
function r = quiet (x)
  r = x;
end
echo on
a = 1:3
% a comment

for i = 1:2
  b = quiet (i);
end
while (b < 4)
  b++;
end
if (b == 0)
  c = 1;
else
  c = 2;
end
echo off
disp (c)
PS4 ("> ");
echo
d = [1
     2]
