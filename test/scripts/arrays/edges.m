% An empty matrix is one empty column to every reduction, whatever the dimension.
meansq([], 1), meansq([], 3), mad([], 0, 1), sum([], 1), sum([], 2)

% A char matrix becomes a set as cellstr makes it: only spaces are padding.
ismember(["a\0"; "bb"], {"a"})'
cellfun(@numel, union({"a"}, ["a\0"; "b "]))'

% Parentheses do not hide the literals that delete.
[isnull(([])), isnull(("")), isnull([[]]), isnull([,])]
typeinfo(([]))

% The bytes of an array are its own, even where its storage once served a longer one.
function count = byte_count()
  plain = ones(1, 20);
  grown = [];
  for k = 1:20, grown(end+1) = k; end
  grown = plain(1:2) + 1;
  count = numel(typecast(plain, "uint8"));
end
[byte_count(), byte_count()]
