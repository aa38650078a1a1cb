n=7; T=zeros(n); T(1,:)=100; T(:,[1 n])=50;
change=1; it=0;
while change>1e-3
  old=T; i=2:n-1;
  T(i,i)=(T(i-1,i)+T(i+1,i)+T(i,i-1)+T(i,i+1))/4;
  change=max(max(abs(T-old))); it=it+1;
end
it, T
[qx,qy]=gradient(-T); qy(4,:)
centre=interp2(T,3.5,4.25)
contourf(T,10); colorbar; hold on; quiver(qx,qy,'w'); axis ij square
figure, [c,h]=contour(T,[20 40 60]); clabel(c,h)
figure, imagesc(T), colormap hot, caxis([0 100])
