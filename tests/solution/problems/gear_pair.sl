title "Two shafts joined by gears"
source "Closed form: phi = T b / (G J_2) + (z_B / z_C)^2 T a / (G J_1)"
given T = 300 N*m vary 200 to 400 step 50
given a = 450 mm
given b = 700 mm
given z_B = 50
given z_C = 25 vary [20, 25, 40]
material steel: G = 80 GPa
section thick: circle(d = 40 mm)
section thin: circle(d = 30 mm)
node A (0, 0)
node B (a, 0)
node C (a, -150 mm)
node D (a + b, -150 mm)
member A-B: section = thick
member C-D: section = thin
gears B-C: teeth = [z_B, z_C]
support A: fixed
support B: bearing
support C: bearing
support D: bearing
load D: Mx = T
ask F [kN] = tooth_force(B)
ask T_AB [N*m] = torque(AB)
ask R [kN] = reaction_z(C)
ask phi [rad] = rotation_x(D)
expect F = 6.000 kN
expect T_AB = -600.0 N*m
expect phi = 0.05987 rad
