classdef Sealed
  properties
    value = 1;
  end
  methods
    function r = subsref (~, ~)
      r = "overloaded";
    end
    function r = peek (object)
      r = inner (object);
    end
  end
end

function r = inner (object)
  r = object.value;
end
