classdef Logged
  properties
    data = [10 20 30];
  end
  methods
    function x = subsref (o, s), printf ("read %s\n", [s.type]); x = builtin ("subsref", o, s); end
    function o = subsasgn (o, s, x), printf ("write %s\n", [s.type]); o = builtin ("subsasgn", o, s, x); end
    function x = first (o), x = o.data(1); end
  end
end
