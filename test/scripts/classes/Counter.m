classdef Counter < handle
  properties (SetAccess = protected)
    count = 0;
  end
  methods
    function c = Counter (start), if nargin > 0, c.count = start; end, end
    function step (c), c.count += 1; end
    function delete (c), printf ("deleted at %d\n", c.count); end
  end
end
