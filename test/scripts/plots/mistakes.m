warning ("off", "all");
set (0, "defaultfigurevisible", "off");
show = @(x) disp (mat2str (x, 6));
h = plot (1:3);
for code = {'set (h, "foo", 1)', 'get (h, "foo")', 'set (h, "marker", 3)', 'set (h, "type", "a")', 'set (h, "line", 3)', ...
            'set (h, "linewidth", 0)', 'set (h, "color", [1 0 2])', 'legend ("a", "location", "nw")', 'get (5, "color")', ...
            'plot (1:3, 1:2)', 'plot (1:3, ones (2))', 'plot (1:3, "foo", 1)', 'plot (1:3, "linewidth")', 'plot ("r")', ...
            'plot (1:3, "color", "foo")', 'plot3 (1:2, 1:3, 1:3)', 'bar (1:2, 1:3)', 'surf (1:2, 1:3, ones (2))', ...
            'close (5)', 'figure (-1)', 'subplot (2, 2, 5)', 'axis ([1 0 0 1])', 'axis (1:3)', 'xlim ([2 1])', 'hold foo'}
  try
    eval ([code{1} ";"]);
    disp ("accepted");
  catch failure
    disp (failure.message);
  end
end
