% Lines, positions and the end of a file.
f = fopen("lines", "w");
fputs(f, "ab\r\ncd\ref\n");
wrong_way = fgetl(f)
[message, code] = ferror(f)
unclosed = double(fileread("lines"))
fclose(f);
f = fopen("lines");
[line, count] = fgetl(f)
double(fgets(f))
feof(f), fgetl(f), class(feof(f)), feof(f), fgetl(f)
frewind(f);
fgetl(f, 1), fgetl(f, 2), fgetl(f, 2), ftell(f)
fseek(f, 100), ftell(f), fseek(f, -2, "eof"), fgets(f, 1), fseek(f, -1, SEEK_CUR), ftell(f)
frewind(f);
fskipl(f, Inf)
[name, mode, arch] = fopen(f)
fopen("all")
fclose("all");
[f, message] = fopen("missing")

f = fopen("numbers", "w+");
fprintf(f, "n=%d\n", 3);
fprintf(f, "%g %g\n", [1 2; 3 4; 5 6.5]');
frewind(f);
n = fscanf(f, "n=%d", 1)
first = fscanf(f, "%f", [2 1])
[p, q] = fscanf(f, "%d %d", "C")
feof(f)
[rest, count] = fscanf(f, "%f")
feof(f)
fclose(f);

f = fopen("numbers", "a+");
fputs(f, "end");
ftell(f)
fclose(f);
f = fopen("numbers", "r+");
fgetl(f);
fseek(f, 0, "cof");
fputs(f, "9");
fclose(f);
disp(fileread("numbers"))

% Long enough to cross the buffers.
f = fopen("long", "w");
fprintf(f, "%d\r\n", 1:20000);
fclose(f);
f = fopen("long");
total = 0;
while ! feof(f)
  total += str2double(fgetl(f));
end
frewind(f);
for k = 1:20000
  total -= fscanf(f, "%d", 1);
end
frewind(f);
printf("%d %d\n", total, sum(fscanf(f, "%d")));
fclose(f);

f = fopen("packed", "wz");
fputs(f, "inside\n");
fclose(f);
f = fopen("packed", "rz");
fgetl(f)
fclose(f);
double(fileread("packed")(1:2))
