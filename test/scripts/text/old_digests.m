disp (hash ("md2", "The quick brown fox"))
disp (hash ("md4", repmat ("abc", 1, 50)))
