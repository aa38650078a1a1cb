cellfun (@numel, {"ab", []}), cellfun ("isempty", {1, []}), [lo, at] = cellfun (@min, {[3 1], [2 5]})
cellfun (@(x) error ("no"), {1}, "ErrorHandler", @(err, x) err.index), arrayfun (@(n) 1:n, 1:2, "UniformOutput", false)
structfun (@(x) 2 * x, struct ("a", 1, "b", 2))
cell2mat ({1 [2 3]; 4 [5 6]}), num2cell ([1 2; 3 4], 1), mat2cell (1:3, 1, [1 2])

% Structs
s = cell2struct ({1; "x"}, {"b", "a"}), struct2cell (s), fieldnames (orderfields (s)), isfield (s, {"a", "z"})
rmfield (s, "a"), getfield (setfield (s, "c", {2}, 5), "c")

% Maps are shared by their copies
m = containers.Map ({"b", "a"}, [2 1]); alias = m; alias("c") = 3; remove (m, "a");
keys (m), values (m, {"c"}), m.Count, isKey (m, {"a", "b"}), m
n = containers.Map ("KeyType", "double", "ValueType", "any"); n(10) = "x"; n(2) = {}; keys (n)
try, m("absent"), catch err, disp (err.message), end
