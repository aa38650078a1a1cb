v = spdiags (uint8 (magic (3)), -1:0)
class (v)
class (spdiags (single (magic (3))))
