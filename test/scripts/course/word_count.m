fid = fopen('poem.txt','r');
if fid == -1, error('cannot open'); end
words = {}; nlines = 0;
while ~feof(fid)
    line = fgetl(fid); nlines = nlines+1;
    words = [words regexp(lower(line),'[a-z]+','match')];
end
fclose(fid)
nlines
[u,~,j] = unique(words); counts = histc(j,1:numel(u));
[counts,order] = sort(counts,'descend');
for i = 1:4, fprintf('%-10s %3d %s\n',u{order(i)},counts(i),repmat('*',1,counts(i))); end
long = u(cellfun('length',u)>5)
M = containers.Map();
for w = words, if M.isKey(w{1}(1)), M(w{1}(1)) += 1; else M(w{1}(1)) = 1; end, end
M, strjoin(keys(M),''), cell2mat(values(M))
pie3(counts(1:4),u(order(1:4)))
