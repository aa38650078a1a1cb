% Every kind of value in the text format, and back.
save_header_format_string("");
global shared
shared = [1 2];
k = 3;
values = {1.5, -0, [1 2.5; NA Inf], zeros(0, 3), zeros(2, 0), reshape(1:4, 1, 2, 2), 1 - 2i, [1+i NaN], single(pi), ...
  single([1+2i 3]), 1:2:6, 0:0.1:0.3, true, [true false], true(1, 1, 2), int8(-3), uint16([1 2; 3 4]), intmax("uint64"), ...
  "a\nb", ['ab'; 'cd'], repmat('a', [1 2 2]), "# name: x", {1, 'a'; 2, 3}, cell(0, 2), cell(1, 1, 2), ...
  struct("b", 1, "a", 'x'), struct("b", {1, 2}), struct("a", {}), struct(), eye(2), eye(2, 3) * i, single(eye(2)), ...
  eye(3)(:, [2 3 1]), @sin, @(x) x + k, @() 1, [1e-5 1e22 123456789012345678 5e-324 realmax 0.1 1e17 0.0001234]};
for n = 1:numel(values)
  x = values{n};
  save("-", "x");
  save one.txt x
  back = load("one.txt");
  printf("%s %s\n", typeinfo(back.x), mat2str(size(back.x)));
end
save("-", "shared");
save_precision(5);
x = [pi 1e10];
text = save("-", "x")
