% Most tutorials show an older Octave. display_version makes the display match them.

% GNU Octave lacks quiz, explain and roundto, and gets them from this folder.
if !exist("quiz"), addpath(fullfile(fileparts(mfilename("fullpath")), "for-octave")); end

x = [100.1234567, 2.12345; 3.1234567891, 4.1234];
% GNU Octave has no display_version, and shows only its own way.
releases = {OCTAVE_VERSION};
if exist("display_version"), releases = {"3.4", "10", "7.3"}; end
for release = releases
  if exist("display_version"), display_version(release{1}); end
  printf("Octave %s\n", release{1});
  p = pi
  output_precision(3);
  disp(x)
  output_precision(5);
end

% Versions can be compared side by side.
explain([0.5 NaN 20], "versions")

% Your turn.
quiz("0.001")
quiz("123456789")
