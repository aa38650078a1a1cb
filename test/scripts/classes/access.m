p = geo.Point ();
for code = {"p.secret", "p.unit ()", "p.DIMENSIONS = 3", "p.z", "p.z = 1"}
  try, eval (code{1}); catch err, disp (err.message); end
end
