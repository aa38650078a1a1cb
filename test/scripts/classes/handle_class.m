a = Doubler (1);
b = a;
b.step ();
b.name = "twice";
printf ("%s %d\n", a.name, a.count);
clear a
disp ("one is left");
clear b
disp ("none is left");
