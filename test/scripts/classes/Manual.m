classdef Manual
  methods
    function read (~)
      % Reads the manual.
    end
  end
end
