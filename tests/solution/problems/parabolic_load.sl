title "Beams under parabolic loads"
source "Closed form: M = 5 q l^2 / 48, w = 61 q l^4 / (5760 E I)"
given q = 6 kN/m vary 4 to 8 step 1
given l = 4 m vary 3 to 5 step 0.5
material steel: E = 200 GPa
section beam: properties(Iz = 1000 cm^4)
node A (0)
node B (l)
member A-B
support A: pin
support B: roller, angle = 30 deg
load AB: qy = [0, -q, 0]
neglect axial_strain
ask R_A [kN] = reaction_y(A)
ask R_B [kN] = reaction(B)
ask H_B [kN] = reaction_x(B)
ask M [kN*m] = bending_z(AB)
ask V [kN] = shear_y(AB at l / 4)
ask w [mm] = -displacement_y(AB at l / 2)
expect R_A = 8.000 kN
expect R_B = 9.238 kN
expect H_B = -4.619 kN
expect M = 10.00 kN*m
expect V = 5.500 kN
expect w = 8.133 mm
