function m = money (amount = 0)
  m = class (struct ("amount", amount), "money");
end
