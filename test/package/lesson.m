%% Interest <b>compounds</b>
% After $n$ years, a sum has grown by
%
% $$\left(1 + \frac{p}{100}\right)^n$$

%% The factor
% The rate |p| is in *per cent*.
p = 5;
factor = (1 + p / 100) ^ 10
disp ("</pre><script>alert(1)</script>")

%% Year by year
plot (0:10, factor .^ ((0:10) / 10));
title ("Growth");
