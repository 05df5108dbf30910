title "Shaft fixed at both ends"
source "Facts and answers: Budapest University of Technology and Economics, SziltanPython, example 1.20."
text "Find the torques at the walls, and the least diameter."
given T = 300 N*m
given a = 400 mm
given b = 600 mm
given tau_allow = 100 MPa
material aluminium: E = 70 GPa, nu = 0.34
section shaft: circle(d = d)
node A (0)
node C (a)
node B (a + b)
member A-C-B
support A: fixed
support B: fixed
load C: Mx = T
ask M_A [N*m] = reaction_moment_x(A)
ask M_B [N*m] = reaction_moment_x(B)
ask d [mm] = smallest d where tau() <= tau_allow
ask phi [deg] = twist(AC)
expect M_A = -180.0 N*m
expect M_B = -120.0 N*m
expect d = 20.929 mm
