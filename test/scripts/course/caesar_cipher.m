msg = 'Hello, World! Attack at dawn.';
k = 3; out = msg;
up = isupper(msg); lo = msg>='a' & msg<='z';
out(up) = char(mod(msg(up)-'A'+k,26)+'A');
out(lo) = mod(msg(lo)-97+k,26)+97
double(out(1:5))
fliplr(msg), upper(msg(end:-1:1))
s = lower('A man, a plan, a canal: Panama'); s(~isletter(s)) = []
if strcmp(s,fliplr(s)), disp 'palindrome', else disp('no'), end
vowels = sum(ismember(lower(msg),'aeiou'))
[tok,rest] = strtok(msg,',')
names = char('Ann','Bartholomew','Cy'), size(names)
strvcat('a','bcd'), [names repmat(' | ',3,1) num2str([1;22;333])]
msg(1)+0, ['x' 65 66]
strrep(msg,'dawn','dusk'), strfind(msg,'t'), regexprep(msg,'(\w+) at (\w+)','$2: $1')
