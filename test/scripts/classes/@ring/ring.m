function r = ring (items)
  r = class (struct ("items", items), "ring");
end
