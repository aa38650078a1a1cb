% Names, directories and patterns.
[folder, name, extension] = fileparts("a.b/c.tar.gz")
fullfile("a//", "", "/b"), fullfile("a", {"b", "c"}, "d")
[ok, message] = mkdir("top/inner")
[ok, message] = mkdir("top")
cd top
for name = {"a.txt", "b.txt", ".hidden", "c.dat"}
  f = fopen(name{1}, "w");
  fputs(f, name{1});
  fclose(f);
end
[~, here] = fileparts(pwd)
glob("*.txt"), glob({"[!a].*", "*/"}), readdir(".")'
ls
dir *.txt
list = dir(".");
{list.name}, [list.isdir], list(4).bytes
isfile({"a.txt", "inner"}), isfolder("inner"), stat("a.txt").size
copyfile("*.txt", "inner");
movefile("c.dat", "inner/d.dat");
rename("a.txt", "e.txt");
delete("b.*");
copyfile("inner", "copy");
glob({"*", "*/*"})'
[status, message] = unlink("missing")
chdir("..");
[ok, message] = rmdir("top")
confirm_recursive_rmdir(false);
rmdir("top", "s");
isfolder("top")
try
  cd top
catch err
  disp(err.message)
end
diary session.txt
x = 1
diary off
y = 2
disp(fileread("session.txt"))
