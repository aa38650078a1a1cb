function x = subsref (r, s)
  x = r.items(mod (s(1).subs{1} - 1, numel (r.items)) + 1);
  if numel (s) > 1, x = subsref (x, s(2:end)); end
end
