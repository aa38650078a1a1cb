% Circuito RLC série
R=100; L=50e-3; C=2.2e-6; f=1e3; w=2*pi*f
Z=R+j*w*L+1/(1j*w*C)
I=230*exp(i*0)/Z
fprintf('|I| = %g A, fase = %g°\n',abs(I),angle(I)*180/pi)
V=I*[R;j*w*L;-j/w/C]
S=230*conj(I); disp(['S = ' num2str(S) ' VA'])
sqrt(-4), (-8)^(1/3), nthroot(-8,3)
[r,p,k]=residue([1 3],[1 3 2])
ff=logspace(2,4,5)
dB=20*log10(abs(R./(R+2i*pi*ff*L+1./(2i*pi*ff*C))))
semilogx(ff,dB); grid; figure; compass(V); figure; polar(angle(V),abs(V),'*')
