Fs=64; t=(0:Fs-1)/Fs;
s=1+2*sin(2*pi*5*t)+0.5*cos(2*pi*12*t+pi/3);
Y=fft(s)/Fs; P=2*abs(Y(1:Fs/2)); P(1)=P(1)/2;
k=find(P>1e-6); [k-1;P(k)]
Y(13), angle(Y(13))*180/pi
smooth=filter(ones(1,4)/4,1,s); smooth(1:6)
conv([1 2 3],[1 1],'same')
fft([1 2 3 4])
w=hamming(5)'
[H,W]=freqz([1 1]/2,1,4); abs(H)'
subplot(2,1,1), plot(t,s,t,smooth), subplot(2,1,2), stem(0:31,P), xlim([0 20])
figure, freqz([1 1]/2,1)
