function s = savings (amount = 0, rate = 0)
  s = class (struct ("rate", rate), "savings", money (amount));
  superiorto ("money");
end
