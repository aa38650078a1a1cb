function [digits, exponent] = decimal_digits (x)
  % The fewest digits that read back as X, and the power of ten of the first one.
  if (isinteger (x))
    text = strrep (strtrim (disp (x)), "-", "");
    exponent = numel (text) - 1;
  else
    for decimals = 0:16
      text = sprintf ("%.*e", decimals, abs (x));
      if (cast (str2double (text), class (x + 0)) == abs (x))
        break;
      end
    end
    [text, power] = strtok (strrep (text, ".", ""), "e");
    exponent = str2double (power(2:end));
  end
  digits = regexprep (text, "(?<=.)0+$", "") - "0";
end
