g3 1 1 0	# problem tank
 2 2 1 0 0 	# vars, constraints, objectives, ranges, eqns
 2 1 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 2 2 2 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 0 0 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 4 2 	# nonzeros in Jacobian, obj. gradient
 8 6	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
C0	#volume
o2	#*
o2	#*
n3.141592653589793
o5	#^
v0	#radius
n2
v1	#height
C1	#diagonal
o39	#sqrt
o0	#+
o2	#*
n4
o5	#^
v0	#radius
n2
o5	#^
v1	#height
n2
O0 0	#steel
o0	#+
o2	#*
n6.283185307179586
o5	#^
v0	#radius
n2
o2	#*
o2	#*
n6.283185307179586
v0	#radius
v1	#height
x2	# initial guess
0 1	#radius
1 1	#height
r	#2 ranges (rhs's)
2 50	#volume
1 8	#diagonal
b	#2 bounds (on variables)
0 0.1 10	#radius
0 0.1 3	#height
k1	#intermediate Jacobian column lengths
2
J0 2	#volume
0 0
1 0
J1 2	#diagonal
0 0
1 0
G0 2	#steel
0 0
1 0
