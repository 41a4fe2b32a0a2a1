function mpc = small
% A small grid.
mpc.version = '2';
mpc.baseMVA = 50/3;
mpc.bus = [
 1 3 0 Inf;
 2 1 0 135/sqrt(3);
 7 2 0 -1
];
mpc.branch = [
 1 2 0 0.5 0 0 0 0 0 0 1;
 2 7 0 1/3 0 0 0 0 0.98 0 1;
 7 1 0 -0.1 0 0 0 0 0 0 1;
 2 1 0 0.2 0 0 0 0 0 0 0;
];
