across = 3;
p = geo.Point (across, -4)
q = p.moved (2);
[p.x, q.x, p.y, p.radius, p < q, [p, q]]
