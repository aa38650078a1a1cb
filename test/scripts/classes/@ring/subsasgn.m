function r = subsasgn (r, s, x)
  r.items(mod (s.subs{1} - 1, numel (r.items)) + 1) = x;
end
