% JSON both ways.
values = {pi, [1e-5 1e15 999999 NaN], [1 2; 3 4], reshape(1:8, 2, 2, 2), [], "", ["ab"; "cd"], {1, "a"; true, []}, ...
  struct("a", {1, 2}), "q\"\\\n\001é", containers.Map({"a", "b"}, {1, [1 2]})};
for k = 1:numel(values)
  disp(jsonencode(values{k}));
end
disp(jsonencode([NaN -Inf], "ConvertInfAndNaN", false));
texts = {'[1,2,null]', '[[1,2],[3,4]]', '[[1,2],[3]]', '[true,false]', '["a",1]', '[{"a":1},{"a":2}]', '[{"a":1},{"b":2}]', ...
  '[[[1,2]],[[3,4]]]', '{"1a":1,"a b":2,"for":3,"__proto__":4}', '"\u00e9\ud83d\ude00"', '[NaN,-Infinity]', ...
  '', '{"a":1,}', '[1 2]', '1 2', '"a', 'tru', '1.', '1e400'};
for k = 1:numel(texts)
  try
    x = jsondecode(texts{k})
  catch err
    disp(err.message)
  end
end
jsondecode('{"a-b":1}', "makeValidName", false)
jsondecode('{"1-b":1}', "ReplacementStyle", "hex", "Prefix", "m_")
