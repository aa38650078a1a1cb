clear; clc
X = [1 2;2 1;2 3;3 2.5;3 4;4 3;4.5 5;5 3.5;2.5 3.5;3.5 2]; y = [0 0 0 1 1 0 1 1 0 1]';
X = [ones(size(X,1),1) X];
options = optimset('GradObj', 'on', 'MaxIter', 400);
[theta, cost, flag] = fminunc(@(t)(logistic_cost(t, X, y, 1)), zeros(3,1), options);
fprintf('Cost: %.3f\n', cost); fprintf(' %.2f \n', theta);
p = 1./(1+e.^-(X*theta)) >= 0.5;
p'
fprintf('Train Accuracy: %f\n', mean(double(p == y)) * 100);
confusion = accumarray([y p]+1,1)
pos = find(y==1); neg = find(y == 0);
plot(X(pos,2), X(pos,3), 'k+','LineWidth', 2, 'MarkerSize', 7); hold on;
plot(X(neg,2), X(neg,3), 'ko', 'MarkerFaceColor', 'y'); legend('Admitted', 'Not admitted'); axis([0, 6, 0, 6])
