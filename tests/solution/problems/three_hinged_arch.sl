title "Three-hinged arch"
source "Closed form"
given F = 10 kN vary 8 to 12 step 1
given R = 4 m
given alpha = 30 deg vary 20 to 40 step 5
node A (-R, 0)
node C (0, R)
node B (R, 0)
arc A-C-B: centre = [0, 0]
hinge C
support A: pin
support B: pin
load AC at alpha: Fy = -F
ask H [kN] = reaction_x(A)
ask N [kN] = axial(CB at 45 deg)
ask M [kN*m] = bending_z(CB)
ask M_max [kN*m] = bending_z(AC, extreme = max)
expect H = 0.6699 kN
expect N = -0.9473 kN
expect M = -1.110 kN*m
