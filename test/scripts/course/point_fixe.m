## TP n°2 : méthode du point fixe
clear all
more off
g = @(x) sqrt(2+x);
x = 0; historique = [];
do
  ancien = x;
  x = g(x);
  historique(end+1,:) = [rows(historique)+1, x, abs(x-ancien)];
until abs(x-ancien) < 1e-5
historique
printf("Résultat : %.6f en %d itérations\n", x, length(historique));
disp("Appuyez sur une touche..."); pause
fplot(g,[0 3]); hold on; line([0 3],[0 3],'color','k','linestyle','--')
stairs(historique(:,2),g(historique(:,2)),'r'); axis equal; legend('g','y=x','itérés','Location','SouthEast')
