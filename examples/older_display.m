% Most tutorials show an older Octave. display_version makes the display match them.
x = [100.1234567, 2.12345; 3.1234567891, 4.1234];
for release = {"7.3", "3.4"}
  display_version(release{1});
  printf("Octave %s\n", display_version());
  p = pi
  output_precision(3);
  disp(x)
end
