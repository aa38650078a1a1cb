format bank
principal=250000; rate=4.5/100/12; n=360;
payment=principal*rate/(1-(1+rate)^-n)
balance=principal; rows=[];
for month=1:n
  interest=balance*rate; balance=balance+interest-payment;
  if month<=3 || mod(month,120)==0, rows=[rows;month interest abs(balance)]; end
end
rows
format short
rows
datestr(datenum(2024,1,31)+[0;30],'dd/mm/yyyy')
datestr(addtodate(datenum(2024,1,31),n,'month'))
[~,day]=weekday(datenum(2024,1,31),'long')
d=datenum(2024,1:6,1); plot(d,1:6); datetick('x','mmm')
