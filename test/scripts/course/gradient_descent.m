%% Machine learning, exercise 1
clear ; close all; clc
fprintf('Loading data ...\n');
data = csvread('houses.csv');
X = data(:, 1:2); y = data(:, 3); m = length(y);
fprintf(' x = [%.0f %.0f], y = %.0f \n', [X(1:3,:) y(1:3,:)]');
fprintf('Program paused. Press enter to continue.\n');
pause;
mu = mean(X), sigma = std(X)
Xn = [ones(m, 1) bsxfun(@rdivide, X - repmat(mu,m,1), sigma)];
theta = zeros(3, 1); alpha = 0.1; J = zeros(200,1);
for iter = 1:200
    theta -= alpha/m * Xn' * (Xn*theta - y);
    J(iter) = sumsq(Xn*theta - y)/(2*m);
end
theta
J([1 10 end])'
fprintf(['Predicted price of a 1650 sq-ft, 3 br house ' ...
         '(normal equations):\n $%.2f\n'], [1 1650 3]*pinv([ones(m,1) X])*y);
figure; plot(1:numel(J), J, '-b', 'LineWidth', 2);
[a,b] = meshgrid(-2:.5:2); figure; contour(a, b, a.^2+3*b.^2, logspace(-2, 1, 8)); xlabel('\theta_0')
