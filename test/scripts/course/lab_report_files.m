t=(0:.5:2)'; T=20+60*exp(-t);
name=[tempname '.txt'];
fid=fopen(name,'wt'); fprintf(fid,'time;temp\n'); fprintf(fid,'%.1f;%.3f\n',[t T]'); fclose(fid);
type(name)
M=dlmread(name,';',1,0)
fid=fopen(name); C=textscan(fid,'%f %f','Delimiter',';','HeaderLines',1); fclose(fid); C
S=importdata(name,';',1); S.colheaders
save(name,'t','T'); clear t T; exist('T')
load(name); T'
delete(name)
str2num('[1 2 3]')*2, str2double({'3.5','abc'}), sscanf('12 apples 7','%d apples %d')'
