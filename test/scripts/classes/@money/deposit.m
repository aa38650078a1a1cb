function m = deposit (m, more)
  m.amount += cents (more);
end
