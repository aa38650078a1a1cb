% Building strings from numbers and pieces.
s = ''; words = {}; total = 0;
for i = 1:30000
  w = ['item' num2str(i) '_' char(97 + mod(i, 26))];
  s = [s sprintf('%s,', upper(w))];
  if strcmp(w(end), 'a') || ~isempty(strfind(w, '99'))
    words{end+1} = w;
  end
  total = total + length(w);
end
printf('%d %d %d\n', numel(s), numel(words), total);
