function describe (varargin)
  disp ("anything else");
end
