disp (money (1) + savings (2));
disp (1 + money (1));
try, -money (1), catch err, disp (err.message); end
