% Four ways to show a matrix with fewer digits.

% GNU Octave lacks quiz, explain and roundto, and gets them from this folder.
if !exist("quiz"), addpath(fullfile(fileparts(mfilename("fullpath")), "for-octave")); end

readings = [100.1234567, 2.12345; 3.1234567891, 4.1234]

% 1. Format each element yourself. The result is text, and you choose every character.
for row = 1:rows(readings)
  line = "";
  for column = 1:columns(readings)
    line = [line, sprintf("%9.2f", readings(row, column))];
  end
  disp(line)
end

% 2. Write the matrix with 4 significant digits and read it back. The result is new numbers.
four_digits = eval(mat2str(readings, 4))

% 3. Scale, round and scale back, for 2 decimal places. Display still pads them to its own length.
two_places = round(readings * 100) / 100

% 4. Change only the display. Three significant digits cannot span 2 to 100, so Octave uses exponent form.
output_precision(3);
readings
output_precision(5);

% Your turn.
quiz("round(2.567 * 10) / 10")
quiz('printf("%.1f\n", 2.567)', "printf shows exactly the one decimal that %.1f asks for, and adds no zeros.")
