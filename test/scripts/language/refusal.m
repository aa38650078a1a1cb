function refusal (code)
  % Runs code in the caller's workspace, and shows the error that it raises.
  try
    evalin ("caller", code);
    disp ("no error");
  catch err
    printf ("[%s] %s\n", err.identifier, regexprep (err.message, ' near line.*', ''));
  end
end
