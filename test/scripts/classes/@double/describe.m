function describe (varargin)
  disp ("doubles");
end
