% An onCleanup object lives for as long as a map holds it.
1;
function keep (m), m("guard") = onCleanup (@() disp ("cleaned")); end
m = containers.Map ();
keep (m);
other = {1}; other = 2;
disp ("kept");
clear m
disp ("cleared");
