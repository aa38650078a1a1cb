% Near x = 1, the polynomial (x - 1)^7 is tiny. Multiplied out, its terms nearly cancel and only rounding error is left.
x = linspace(0.99, 1.01, 401);
factored = (x - 1) .^ 7;
expanded = polyval(poly(ones(1, 7)), x);

subplot(2, 1, 1);
plot(x, expanded, ".", x, factored, "linewidth", 1.5);
title("Two ways to compute (x - 1)^7");
legend("multiplied out", "factored", "location", "eastoutside");

% A difference quotient gains from a smaller step, until cancellation takes over.
h = 10 .^ -(1:15);
miss = abs((exp(h) - 1) ./ h - 1);

subplot(2, 1, 2);
loglog(h, miss, "o-");
grid on;
xlabel("step h");
ylabel("error of (e^h - 1) / h");

[~, best] = min(miss);
printf("The best step is %g, near sqrt(eps) = %.1e.\n", h(best), sqrt(eps));
