function refusal(call)
  % Prints the message of the error that the call raises.
  try
    call();
    disp("no error");
  catch err
    disp(err.message);
  end
end
