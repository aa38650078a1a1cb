% Element swaps and logical arrays, in functions.
1;
function v = insertion_sort(v)
  for i = 2:length(v)
    j = i;
    while j > 1 && v(j-1) > v(j)
      t = v(j);
      v(j) = v(j-1);
      v(j-1) = t;
      j = j - 1;
    end
  end
end

function count = count_primes(n)
  prime = true(1, n);
  count = 0;
  for k = 2:n
    if prime(k)
      count++;
      for multiple = k*k:k:n
        prime(multiple) = false;
      end
    end
  end
end

sorted = insertion_sort(mod((1:900) .^ 2, 1009));
fprintf('%d %d\n', sorted(450), count_primes(300000));
