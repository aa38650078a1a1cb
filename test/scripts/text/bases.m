% Other bases.
show(dec2base([1 10;2 3],'ab'));
refusal(@() dec2base(1,37));
refusal(@() dec2base(1,'aa'));
show(dec2base(2^64,16));
show(dec2bin([-3 -200 1]));
show(dec2bin(int16(-3)));
show(dec2bin(-2^63-2^20));
show(dec2hex(-3));
show(base2dec({'1 0','2','',' z'},2));
show(hex2dec(['ff';'A ';' 1']));
show(bin2dec(''));
