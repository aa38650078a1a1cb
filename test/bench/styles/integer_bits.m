% Scalars of integer classes, and bit operations.
h = uint32(2166136261); x = uint32(12345); acc = int32(0); buf = zeros(1, 256, 'uint8');
for i = 1:150000
  x = bitxor(x, bitshift(x, 13)); x = bitxor(x, bitshift(x, -17)); x = bitxor(x, bitshift(x, 5));
  b = uint8(bitand(x, 255));
  buf(double(b) + 1) = buf(double(b) + 1) + 1;
  acc = acc + int32(b) - 127;
  h = uint32(mod(double(h) * 31 + double(b), 4294967296));
end
printf('%d %d %d\n', h, acc, sum(buf));
