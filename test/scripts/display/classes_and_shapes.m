% Complex values, integers, logicals, text, special matrices and pages.
x = 1 + 2i, x = 100.5 - 2i, x = complex(1, -0), x = complex(NaN, 123), x = [0.001+1i 2], x = 1e9i
x = int32([100 -5]), x = int8([-128 1]), x = intmax("uint64"), x = [true false], x = int8(1:30)
x = "", x = "text", x = ["ab"; "cd"], x = zeros(0, 3), x = zeros(2, 0, 2)
x = 2.5 * eye(2), x = 1i * eye(2), x = eye(2)(:, [2 1])
x = cat(3, [1 2], [1.5 2i]), x = ones(1, 1, 2), x = int8(ones(1, 30, 2)), x = repmat("a", [1 2 2])
