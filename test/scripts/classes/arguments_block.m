1;
function y = twice (x)
  arguments
    x (1,1) double {mustBePositive}
  end
  y = 2 * x;
end
twice (4)
