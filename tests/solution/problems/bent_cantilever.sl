title "Bent cantilever under a force and a line load"
source "Facts and answers: Budapest University of Technology and Economics, SziltanPython, example 1.25."
text "Find the torque and the bending moment at the wall, and the largest equivalent stress there."
given a = 3 m
given b = 2 m
given q = 40 N/m
given d = 30 mm
given F1 = 150 N
given F2 = 200 N
given F3 = 50 N
section bar: circle(d = d)
neglect shear
node A (0, 0, 0)
node B (a, 0, 0)
node C (a, 0, -b)
member A-B-C
support A: fixed
load C: Fx = -F1, Fy = F2, Fz = -F3
load BC: qy = -q
ask T [N*m] = torque(A)
ask M_y [N*m] = bending_y(A)
ask M_z [N*m] = bending_z(A)
ask sigma_eq [MPa] = equivalent(hmh, A)
expect T = 320 N*m
expect M_y = 450 N*m
expect M_z = 360 N*m
