% fwrite and fread.
f = fopen("bytes", "w+");
fwrite(f, [300 -1 1.5 NaN])
fwrite(f, [300 -1], "char");
fwrite(f, [1 2 3], "2*uint8", 2);
fwrite(f, 258, "int16", 0, "ieee-be");
fwrite(f, "hi");
frewind(f);
fread(f)'
feof(f)
[none, count] = fread(f)
frewind(f);
fread(f, 6, "char")'
frewind(f);
[padded, count] = fread(f, [5 Inf])
frewind(f);
fread(f, Inf, "2*uint8", 1)'
frewind(f);
class(fread(f, 1, "*int16")), class(fread(f, 1, "uint8=>single"))
fseek(f, -4, "eof");
fread(f, 1, "uint16", "ieee-be"), fread(f, [1 2], "*char"), feof(f)
fclose(f);
f = fopen("wide", "w+", "ieee-be");
fwrite(f, pi, "double");
fwrite(f, intmax("int64"), "int64");
fwrite(f, 1:50000, "float32");
frewind(f);
fread(f, 1, "double") == pi, fread(f, 1, "*int64"), sum(fread(f, Inf, "single")) == 1250025000
fclose(f);
