classdef Named < handle
  properties
    name = "nameless";
  end
end
