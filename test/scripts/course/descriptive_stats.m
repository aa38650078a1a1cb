x = [12.1 14.3 9.8 15.2 11.7 14.3 13.5 NaN 10.4 18.9];
mean(x)
x = x(~isnan(x));
disp(['Média = ',num2str(mean(x))]); disp(['Mediana = ',num2str(median(x))])
moda = mode(x), variancia = var(x), desvio = std(x,1), amplitude = range(x)
quantile(x',[.25 .5 .75]), iqr(x)
skewness(x), kurtosis(x)
z = zscore(x)
[n,centros] = hist(x,4)
cumsum(n)/sum(n)*100
cov([x' (1:9)']), corrcoef(x,1:9)
hist(x,4); h = findobj(gca,'Type','patch'); set(h,'FaceColor','g','EdgeColor','w')
figure; pareto(n)
