% Cells, structs and handles, nested, and the settings for them.
c = {1, "a"; [1 2], {}; @sin, @(x) x + 1; 1:30, cell(2, 2, 2)}
s.a = 1; s.b.c = [1 2]; s.b.d.e = {1}; s.list = struct("k", {1, 2});
s, disp(s), display(s), display(1 + 1)
format compact; s, c, format
print_struct_array_contents(true); s.list
struct_levels_to_print(0); s
struct_levels_to_print(-1); s
print_empty_dimensions(false); x = [], x = {}
