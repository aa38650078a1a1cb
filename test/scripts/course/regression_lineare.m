% Übung 3: Ausgleichsgerade für Messwerte
clear all, close all
daten = load('messwerte.txt')
x = daten(:,1); y = daten(:,2);
A = [ones(size(x)) x];
beta = (A'*A)\(A'*y)
[p,S] = polyfit(x,y,1);
S.normr
r = y - A*beta;
R2 = 1 - sum(r.^2)/sum((y-mean(y)).^2)
corr(x,y)
text_ = ['y = ', num2str(p(1),'%.3f'), ' x + ', num2str(p(2),3)]
q = polyfit(x,log(y),1); a = exp(q(2)), b = q(1)
figure(1); errorbar(x,y,0.3*ones(size(y)),'o'); hold on
h = plot(x,polyval(p,x)); set(h,'LineWidth',2,'Color',[.8 0 0]); set(gca,'FontSize',14,'XTick',0:2:10)
text(2,12,text_); xlabel('Länge [\mum]'); hold off
