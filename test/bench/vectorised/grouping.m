% Sorting, grouping and counting the rows of a table of sales.
rand('state', 6);
n = 300000;
shop = randi(200, n, 1); day = randi(365, n, 1); price = round(1e4 * rand(n, 1).^2) / 100;
T = sortrows([shop, day, price], [1 -3]);
[pairs, ~, group] = unique(T(:, 1:2), 'rows');
total = accumarray(group, T(:, 3));
best = accumarray(shop, price, [], @max);
middle = accumarray(day, price, [], @median);
grid = accumarray([shop day], price);
counts = hist(price, 50);
chosen = ismember(shop, primes(200)) & price > quantile(price, 0.75);
[~, rank] = sort(total, 'descend');
c = corr(grid(:, 1:50));
fprintf('%d %.2f %.2f %.3f %d %d %d %.4f\n', rows(pairs), total(rank(1)), min(best), mean(middle), counts(3), ...
  sum(chosen), numel(setdiff(1:10000, round(price(1:20000) * 100))), c(2, 7));
