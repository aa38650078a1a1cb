function documented_function()
  % Does one thing. It does it
  % well.
end
