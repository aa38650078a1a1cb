% textscan and its older kin.
warning("off", "Octave:legacy-function");
textscan("1 2 3\n4 5 6\n7", "%f %d8 %s")
textscan("h\n\"a,b\",1\nc d ,\n", "%q %f", "delimiter", ",", "headerlines", 1, "emptyvalue", -1)
textscan("1 2 a\n3 4 b % note\n", "%f %f %s", "collectoutput", 1, "commentstyle", "%")
textscan("x=1,,2\r\nx=3,,,4\r\n", "x=%f %f", "delimiter", ",", "multipledelimsasone", 1)
textscan("12345 ab7", "%2d%3d %[a-z]%*d")
textscan("1,2\n3,4\n", "", "delimiter", ",")
[c, position] = textscan("1 2 3 4 5", "%f %f", 2)
try
  textscan("1 2\n3 x\n", "%f %f", "returnonerror", 0);
catch err
  disp(err.message)
end
f = fopen("rows", "w+");
fputs(f, "a 1\nb 2\nc 3\n");
frewind(f);
textscan(f, "%s %f", 1), fgetl(f), textscan(f, "%s %f"), feof(f)
fclose(f);
[names, counts] = textread("rows", "%s %d", "headerlines", 1)
[left, right] = strread("1,2,,4", "%f%f", "delimiter", ",")
strread("a b, c ,d", "%s", "delimiter", ",")
