1;
for column = [1 2; 3 4], disp (column'), end
for item = {1, "a"}, disp (class (item)), endfor
for [value, name] = struct ("a", 1, "b", 2), printf ("%s=%d\n", name, value); end
for never = zeros (0, 3), disp ("no"), end
parfor k = 1:2, disp (k), endparfor

% Leaving loops
k = 0;
while true
  if ++k == 2, continue, elseif k > 3, break, else, disp (k), endif
endwhile
do k--; until k < 2
k

% switch
for subject = {2, "b", "other", []}
  switch subject{1}
    case {1, 2}, disp ("number");
    case {"a", "b"}, disp ("letter");
    otherwise, disp ("neither");
  endswitch
end

% Errors
try, error ("my:id", "%d left", 3); catch err, disp ({err.identifier, err.message}), end_try_catch
try, try, error ("inner"); catch err, rethrow (err); end, catch, disp (lasterr ()), end
function r = guarded ()
  r = 1;
  unwind_protect
    return;
  unwind_protect_cleanup
    r = 2;
  end_unwind_protect
endfunction
guarded ()
warning ("off", "my:quiet"); warning ("my:quiet", "unseen"); disp (isempty (lastwarn ()))
warning ("error", "my:loud"); refusal ('warning ("my:loud", "raised")')
disp (size (warning (), 1))

% eval and ans
eval ("error ('x')", "disp ('fallback')")
text = evalc ("n = 5")
3; ans, n; ans, n(1); ans
