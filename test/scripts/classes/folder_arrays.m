m = [money(1), 2];
m(3) = money (3);
m(1) = [];
amount (m)
size (m.')
