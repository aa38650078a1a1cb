addpath startup
addpath startup
rmpath startup
