% What the files beside this script hold. Each is named after the release and the format that wrote it.
plain = [1.5 -2; 0.25 Inf];
simple = struct("matrix", plain, "wave", [1+2i -3i], "words", ["ab"; "cd"]);
nested = simple;
nested.wide = intmax("int64") - 1;
nested.small = single([0.5 NaN]);
nested.flags = [true false];
nested.steps = 1:2:7;
nested.unit = eye(2);
nested.pages = reshape(1:8, 2, 2, 2);
nested.items = {"grün", zeros(0, 3); {uint8(7)}, struct("k", {1, "two"})};
factor = 3;
everything = nested;
everything.scale = @(x) factor * x;
everything.pick = @max;
