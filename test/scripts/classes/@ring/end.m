function n = end (r, k, count)
  n = numel (r.items);
end
