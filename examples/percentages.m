% Percentages that are rounded one by one need not add up to 100.
votes = [412 412 376];
shares = 100 * votes / sum(votes)
separately = round(shares)
sum(separately)

% roundsum rounds all down, and gives what is missing to the largest remainders. Among equals, the first wins.
together = roundsum(shares)
sum(together)

% It also works to decimal places.
printf("%.1f%%\n", roundsum(shares, 1));
