function mpc = valley
%VALLEY  A made-up grid of five buses.
mpc.version = '2';
mpc.baseMVA = 100;

%% bus_i type Pd Qd
mpc.bus = [
	10	3	0	0;
	20	1	45	9;
	30	1	20	4;
	40	4	0	0;
	50	1	5	1;
];

%% fbus tbus r x b rateA rateB rateC ratio angle status
mpc.branch = [
	10	20	0.01	0.1	0	120	0	0	0	0	1;
	20	10	0.01	0.1	0	120	0	0	0	0	1;	% the second circuit
	20	30	0.02	0.2	0	0	0	0	0	0	1;
	30	10	0.02	0.2	0	75	0	0	0	0	0;
	30	40	0.02	0.2	0	60	0	0	0	0	1;
	30	50	0.02	0.2	0	12.5	0	0	0	0	1;
];
