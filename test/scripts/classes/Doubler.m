classdef Doubler < Counter & Named
  methods
    function d = Doubler (start), d = d@Counter (2 * start); end
    function step (d), step@Counter (d); step@Counter (d); end
    function delete (d), disp ("doubler goes"); end
  end
end
