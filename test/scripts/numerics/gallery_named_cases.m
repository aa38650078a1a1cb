[A, b] = gallery("wilk", 4)
gallery("wilk", 5)
gallery("randhess", [0.1 0.2 -0.3])
size(gallery("krylov", 4))
