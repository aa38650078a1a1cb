clear all; close all; clc;
v0=25; g=9.81; angles=15:15:75
hold all
for a=angles
  T=2*v0*sind(a)/g; t=linspace(0,T,30);
  plot(v0*cosd(a)*t,v0*sind(a)*t-g/2*t.^2,'DisplayName',[num2str(a) '^\circ'])
  fprintf(1,'%3d deg: range %6.2f m, height %5.2f m\n',a,v0^2*sind(2*a)/g,(v0*sind(a))^2/2/g);
end
legend show
[best,R]=fminbnd(@(a) -v0^2*sind(2*a)/g,0,90)
F=[3 4 0]; r=[0 1 2]; torque=cross(r,F), work=dot(r,F), acosd(work/norm(r)/norm(F))
rotz(30)*F'
G=6.674e-11, M=5.972e24; [G M G*M/6371e3^2]
