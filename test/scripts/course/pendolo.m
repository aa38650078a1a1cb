function pendolo
% Pendolo smorzato: è un file di funzione, come piace a MATLAB
g = 9.81; L = 2; smorz = 0.3; chiamate = 0;
opts = odeset('RelTol',1e-6,'AbsTol',1e-8);
[t,y] = ode45(@moto,0:0.5:4,[pi/4 0],opts);
disp([t rad2deg(y)])
periodo = 2*pi*sqrt(L/g)
fprintf('energia finale %.4f, chiamate>0: %d\n', energia(y(end,:)), chiamate > 0);
plotyy(t,y(:,1),t,y(:,2));
    function dy = moto(~,y)
        chiamate = chiamate + 1;
        dy = [y(2); -g/L*sin(y(1))-smorz*y(2)];
    end
    function E = energia(s)
        E = .5*(L*s(2))^2 + g*L*(1-cos(s(1)));
    end
end
