describe (1, true);
describe (1, single (2));
describe ();
