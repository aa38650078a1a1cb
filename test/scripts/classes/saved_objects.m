account = savings (5, 0.1);
purse = {[money(1), money(2)]};
for format = {"-text", "-binary", "-v7"}
  file = tempname ();
  save (format{1}, file, "account", "purse");
  s = load (file);
  delete (file);
  printf ("%s %d %g %s\n", class (s.account), isa (s.account, "money"), amount (s.account), mat2str (amount (s.purse{1})));
end
