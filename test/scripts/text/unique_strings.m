disp (strjoin (matlab.lang.makeUniqueStrings ({"a", "a", "a_1"})))
disp (strjoin (matlab.lang.makeUniqueStrings ({"abcdef", "abcdeg"}, {}, 4)))
