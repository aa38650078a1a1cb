days = datenum (2024, 1:6, 1);
plot (days, 1:6); datetick ("x", "mmm");
get (gca, "xticklabel")', get (gca, "xtick") - days(1)
clf; semilogyerr (1:3, 1:3, [0.1 0.1 0.1]); get (gca, {"xscale", "yscale"})
clf; h = ribbon (magic (3)); numel (h), get (h(2), "zdata")
clf; [x, y, z] = meshgrid (1:3); h = slice (x, y, z, x .* y + z, 1.5, [], 2); numel (h), sum (get (h(1), "cdata")(:))
clf; h = pareto ([3 5 1 9]); get (h(1), "ydata")(:)'
brighten ([0.2 0.4 0.6], 0.5), brighten ([0.2 0.4 0.6], -0.5)
close all; figure 3; gcf
h = errordlg ("no such file"); msgbox ({"one", "two"}, "Title");
h = plot (1:3, "ydatasource", "2 * heights"); heights = [4 5 6]; refreshdata (); get (h, "ydata")
setappdata (h, "key", 1); isappdata (h, "key"), rmappdata (h, "key"); isappdata (h, "key")
