function loops()
  n = 0;
  unwind_protect
    n = 5;
  unwind_protect_cleanup
    n = 6;
  end
  for k = 1:3, n += k; end
  if n > 0
    return;
  end
end
