title "Proving ring"
source "Closed form: M = F R / pi, and the diameter shortens by (pi/4 - 2/pi) F R^3 / (E I)"
given F = 2 kN vary 1 to 3 step 0.5
given R = 100 mm vary 80 to 120 step 10
material steel: E = 210 GPa
section bar: rectangle(b = 20 mm, h = 8 mm)
node A (0, -R)
node B (0, R)
arc A-B: via = [R, 0]
arc B-A: via = [-R, 0]
support A: fixed
load B: Fy = -F
neglect axial_strain, shear
ask M_B [N*m] = bending_z(AB at B)
ask M_side [N*m] = bending_z(AB at 90 deg)
ask s [MPa] = sigma(AB)
ask w [mm] = -displacement_y(B)
expect M_B = 63.66 N*m
expect M_side = -36.34 N*m
expect w = 1.660 mm
