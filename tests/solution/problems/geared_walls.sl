title "Geared shafts, both built in"
source "Closed form: with equal shafts, T_A = T r_C^2 / (r_B^2 + r_C^2)"
given T = 500 N*m vary 300 to 700 step 100
given r_B = 100 mm
given r_C = 50 mm vary 40 to 80 step 10
given l = 1 m
material steel: G = 80 GPa
section shaft: circle(d = 30 mm)
node A (0, 0, 0)
node B (l, 0, 0)
node C (l, 0, r_B + r_C)
node D (0, 0, r_B + r_C)
member A-B, D-C
gears B-C: radii = [r_B, r_C]
support A: fixed
support D: fixed
support B: bearing
support C: bearing
load B: Mx = T
ask T_AB [N*m] = torque(AB)
ask tau_DC [MPa] = tau(DC)
expect T_AB = 100.0 N*m
expect tau_DC = 37.73 MPa
