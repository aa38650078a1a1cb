m = containers.Map("", 3);
m("")
