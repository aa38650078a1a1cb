clear; clc;
student(1).name = 'Zoë'; student(1).marks = [78 85 92];
student(2).name = 'Li'; student(2).marks = [55 61 48];
student(3) = struct('name','Omar','marks',[90 97 94]);
for i = 1:length(student)
    student(i).avg = mean(student(i).marks);
    switch floor(student(i).avg/10)
        case {10,9}
            g = 'A';
        case 8, g = 'B';
        otherwise
            g = 'F';
    end
    student(i).grade = g;
end
student
student(2)
[~,k] = sort([student.avg],'descend'); {student(k).name}
all_marks = vertcat(student.marks)
fieldnames(student)'
student.grade
c = squeeze(struct2cell(student))'; c = c(:,[1 3 4])';
fprintf('%-6s %6.2f %s\n',c{:})
bar(all_marks,'stacked'); set(gca,'XTickLabel',{student.name}); ylabel marks
