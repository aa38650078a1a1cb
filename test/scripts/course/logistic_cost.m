function [J, grad] = logistic_cost(theta, X, y, lambda)
%LOGISTIC_COST Regularised cost and its gradient
m = length(y);
h = sigmoid(X*theta);
J = (-y'*log(h) - (1-y)'*log(1-h))/m + lambda/2/m*sum(theta(2:end).^2);
if nargout > 1
  grad = X'*(h-y)/m + lambda/m*[0; theta(2:end)];
end
end

function g = sigmoid(z)
g = 1.0 ./ (1.0 + exp(-z));
end
