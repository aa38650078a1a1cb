function quiz (code, reason)
  % Ask what CODE will print, wait for the answer, then run it and give REASON. Without a terminal it does not wait.
  printf ("\nWhat will this print?\n    %s\n", code);
  if (isguirunning () || (isunix () && system ("test -t 0 && test -t 1") == 0))
    input ("Your answer: ", "s");
  end
  disp ("It prints:");
  evalin ("caller", code);
  if (nargin > 1)
    disp (reason);
  end
end
