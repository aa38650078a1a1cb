% Choosing variables, formats and files.
save_header_format_string("");
a1 = 1; a2 = [1 2; 3 4]; b = "text"; s.y = 2; s.x = 1;
for option = {"-text", "-binary", "-float-binary", "-v4", "-V6", "-7", "-mat", "-mat4-binary", "-mat7-binary", "-hdf5", "-float-hdf5", "-z"}
  save(option{1}, "data", "a?", "[^as]");
  back = load("data", "a2", "b*");
  printf("%s: %s %s\n", option{1}, mat2str(back.a2), back.b);
end
save("-", "-struct", "s");
save("-", "-struct", "s", "y");
for option = {"-text", "-binary", "-v4", "-v6", "-v7"}
  save(option{1}, "grown.mat", "a1");
  save(option{1}, "-append", "grown.mat", "b");
  disp(fieldnames(load("grown"))');
end
save -zip twice a1
save -zip -append twice b
names = load("-list", "twice")
x = [1 NaN; -Inf 1/3];
save -ascii - x b
save -ascii -double -tabs - x
save -ascii 2-cols.dat a2
load 2-cols.dat
X2_cols
k = 4; f = @(t) k * t;
for option = {"-text", "-binary", "-hdf5"}
  save(option{1}, "handle", "f");
  disp(load("handle").f(2));
end
for code = {"save -foo f", "load nowhere", "save('f', '-struct', 'b')", "save -append -hdf5 f", "save /no/such/dir b", "save -v7 f f"}
  try
    eval(code{1});
  catch err
    disp(err.message);
  end
end
