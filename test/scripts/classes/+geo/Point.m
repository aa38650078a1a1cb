classdef Point
  properties
    x = 0;
    y = 0;
    label = "none";
  end
  properties (Dependent)
    radius
  end
  properties (Constant)
    DIMENSIONS = 2;
  end
  properties (Access = private)
    secret = 1;
  end
  methods
    function p = Point (x, y)
      if nargin > 0, p.x = x; p.y = y; p.label = inputname (1); end
    end
    function r = get.radius (p), r = hypot (p.x, p.y); end
    function p = set.y (p, y), p.y = abs (y); end
    function p = moved (p, by), p.x += by * p.unit (); end
    function tf = lt (a, b), tf = a.radius < b.radius; end
    function r = horzcat (varargin), r = nargin; end
  end
  methods (Access = private)
    function u = unit (p), u = p.secret; end
  end
  methods (Static)
    function p = origin (), p = geo.Point (); end
  end
end
