function [next, added] = make_counter (start)
  count = 0; seen = [];
  step (); step;
  count, seen
  set_late (); late
  own_one (); own_two ();
  shadow (5); count
  printf ("%d\n", depth (3));
  next = @step;
  added = @(k) step () + k;
  function r = step ()
    count++;
    seen(end+1) = count;
    r = start + count;
  end
  function set_late ()
    late = 9; part = 1;
    deeper (); part
    function deeper ()
      part += count;
    end
  end
  function own_one (), mine = 1; end
  function own_two ()
    disp (exist ("mine"))
    try, error ("inside"); catch err, disp (err.stack(1).name), end
  end
  function shadow (count), count *= 2, end
  function d = depth (n)
    if (n == 0), d = count; else d = 1 + depth (n - 1); end
  end
end
