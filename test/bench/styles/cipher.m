% Character indexing, comparison and assignment.
text = repmat('Meet me at the old bridge, at nine. ', 1, 6000);
coded = text;
vowels = 0;
for k = 1:length(text)
  c = text(k);
  if c >= 'a' && c <= 'z'
    coded(k) = char(mod(c - 'a' + 13, 26) + 'a');
  end
  if any(c == 'aeiou')
    vowels = vowels + 1;
  end
end
fprintf('%s %d\n', coded(1:35), vowels);
