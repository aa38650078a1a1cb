warning ("off", "all");
set (0, "defaultfigurevisible", "off");
show = @(x) disp (mat2str (x, 6));
first = figure
figure (5); figure; gcf
get (0, "children")
close (5); close; gcf
h = plot (magic (3));
get (h, "color")
ishold, hold on, ishold
show (get (plot (1:2), "color"));
hold off
h = plot (1:3, "sk--", "LineW", 2);
get (h, "marker"), get (h, "linestyle"), get (h, "linewidth")
set (h, "ydata", [4 5 60]); show (ylim);
delete (h); ishandle (h)
size (plot (1, 1:3)), size (plot ([])), size (plot (ones (2, 3), 1:3))
get (plot ([1+i 2]), "xdata")
plot (magic (3)); numel (findobj ("type", "line"))
get (legend ("a", "b"), "string")
set (gca, "xticklabel", [4 5 6]); get (gca, "xticklabel")
get (title ("words"), "string")
set (gca, "ticklength", [0.5 0.25], "userdata", {1}); get (gca, "ticklength"), get (gca, "userdata")
clf; subplot (2, 1, 1); top = gca; subplot (212); subplot (2, 1, 1); top == gca
subplot (2, 2, 1); numel (get (gcf, "children"))
set (0, "DefaultLineLineWidth", 3); get (plot (1:2), "linewidth")
h = patch ([0 1 1], [0 0 1], "r"); get (h, "vertices"), get (h, "faces")
