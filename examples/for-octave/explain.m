function explain (x, varargin)
  % Stands in for octavo's explain in GNU Octave. It shows the value, but cannot give the reasons.
  if (ischar (x) && nargin > 1)
    printf (x, varargin{:});
  else
    disp (x);
  end
  disp ("(octavo would say here why this is shown as it is.)");
end
