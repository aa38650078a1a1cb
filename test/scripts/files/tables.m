% Delimited numbers, with and without text around them.
1;
function name = file_of(text)
  name = "table.txt";
  f = fopen(name, "w");
  fputs(f, text);
  fclose(f);
end
dlmread(file_of("a,b\n1,2\n3,x,5\n"))
csvread(file_of("1;2\n3;4\n"))
dlmread(file_of("  1  2\t3\n\n4 5 \n"))
csvread(file_of("1+2i,3i,Inf,NA\n"))
dlmread(file_of("1,,x\n2\n"), "emptyvalue", NaN)
name = file_of("1,2,3\n4,5,6\n7,8,9\n");
dlmread(name, ",", 1, 1), dlmread(name, ",", [0 1 1 2]), dlmread(name, ",", "A2..B3"), csvread(name, 5, 0)
f = fopen(name);
fgetl(f);
csvread(f, [0 0 0 2]), fgetl(f)
fclose(f);
load(file_of("% x y\n1,2, # one\n\n3 4;\n"))

dlmwrite("out", [1 2.5; pi 1e10]);
dlmwrite("out", [1+2i 3], "-append", "delimiter", '\t', "roffset", 1, "coffset", 2);
dlmwrite("out", "abc", "-append");
dlmwrite("out", [1 2], ";", 1, 1, "append", "on", "precision", "%5.2f");
csvwrite("out", int8([1 2]), "-append");
disp(fileread("out"))

[a, delimiter, rows] = importdata(file_of("title\nA B\n1 2\n3 4\n"))
a = importdata(file_of("A,B,C\nr1,1,2\nr2,3,\n"))
a = importdata(file_of("1;2\n3;4\n"))
a = importdata(file_of("only\nwords\n"))
