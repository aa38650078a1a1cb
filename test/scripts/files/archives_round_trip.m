folder = tempname ();
mkdir (fullfile (folder, "data", "inner"));
start = cd (folder);
for name = {"data/a.txt", "data/inner/b.txt"}
  id = fopen (name{1}, "w");
  fputs (id, repmat (name{1}, 1, 50));
  fclose (id);
end
printf ("%s\n", sort (tar ("data.tar", "data")){:});
zip ("data.zip", {"a.txt", "inner"}, "data");
packed = gzip ("data.tar")
gunzip ("data.tar.gz", "from_tar");
printf ("%s\n", sort (unzip ("data.zip", "from_zip")){:});
disp (isequal (fileread ("data/inner/b.txt"), fileread ("from_tar/data/inner/b.txt"), fileread ("from_zip/inner/b.txt")))
cd (start);
confirm_recursive_rmdir (false);
rmdir (folder, "s");
