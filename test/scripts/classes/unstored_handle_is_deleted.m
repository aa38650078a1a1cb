n = Counter (5).count;
disp ("next statement");
