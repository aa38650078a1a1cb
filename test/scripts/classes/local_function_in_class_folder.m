s = Sealed ();
s.value
peek (s)
