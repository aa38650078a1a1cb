% Splitting a text into words, and counting and searching them.
rand('state', 7);
letters = char('a' + floor(26 * rand(3000, 7).^2));
vocabulary = arrayfun(@(k) letters(k, 1:3 + mod(k, 5)), 1:3000, 'UniformOutput', false);
text = strjoin(vocabulary(ceil(3000 * rand(1, 60000).^3)), ' ');
text(1:97:end) = upper(text(1:97:end));
words = strsplit(lower(text), ' ');
[distinct, ~, id] = unique(words);
[counts, order] = sort(accumarray(id(:), 1), 'descend');
lengths = cellfun(@length, words);
common = ismember(words, distinct(order(1:50)));
hits = 0;
for k = 1:100
  hits = hits + sum(strcmp(words, distinct{order(k)}));
end
doubled = ~cellfun('isempty', regexp(distinct, '(.)\1', 'once'));
labels = strcat(upper(distinct), '_', strrep(distinct, 'a', '4'));
fprintf('%s %d %.3f %d %d %d %s %d %d\n', distinct{order(1)}, counts(1), mean(lengths), sum(common), hits, ...
  sum(doubled), labels{end}, numel(strfind(text, 'ab')), sum(isspace(text) | text == 'e'));
