% Numbers as text, and back.
show(num2str(pi*1e5));
show(num2str(1e23));
show(num2str([1 -20;NaN 4]));
show(num2str([100.5 2;3 -4]));
show(num2str([pi 1],8));
show(num2str(int8([1 2]),4));
show(num2str([1 2;3 4],'%5.1f'));
show(num2str([1+2i 30-4i;5 6i]));
show(num2str([1.5+2i 3]));
refusal(@() num2str({}));
show(int2str([1.5 -20.5;3 4]));
show(mat2str([1.5 NaN;NA -Inf]));
show(mat2str(single([pi 1i]),[3 5],'class'));
show(mat2str([true false]));
show(rat([pi;-2.5;0.3;2]));
[out{1:2}] = rat([pi -0.75 Inf]); show(out{1:2});
show(rats([0.75 -pi;1e9 0]));
show(rats(pi,20));
show(num2hex(single([1 -2])));
show(num2hex(int16(-2),'cell'));
show(hex2num(['4';'c']));
show(hex2num('ff','int8'));
refusal(@() hex2num('g'));
show(str2double({'1,000','1e3','1d3','.5','- 5','inf','NA','1e400','','1 2'}));
show(str2double({'i','1+2i','2*i - 1','i*3','1+2'}));
show(str2double(['12';'34']));
[out{1:2}] = str2num('1 2;3'); show(out{1:2});
show(str2num(['1 2';'3 4']));

% Integers of 16 digits keep them all, also beyond flintmax.
num2str([int64(-flintmax()) - 1, 5; 0, int64(flintmax()) + 1])
