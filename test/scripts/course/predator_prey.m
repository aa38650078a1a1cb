# Lotka–Volterra with lsode
clear -all
global a b
a = 1.1; b = 0.4;
function xdot = lv (x, t)
  global a b
  xdot(1) = a*x(1) - b*x(1)*x(2);
  xdot(2) = 0.1*x(1)*x(2) - b*x(2);
endfunction
t = linspace (0, 20, 201)';
x = lsode ("lv", [10; 5], t);
printf ("%5.1f %8.3f %8.3f\n", [t x](1:40:end,:)');
[top, when] = max (x); when
peaks_at = t(find (diff (sign (diff (x(:,1)))) < 0) + 1)'
subplot (211); plot (t, x(:,1), ";prey;", t, x(:,2), "r;predator;");
subplot (212); plot (x(:,1), x(:,2)); axis tight
