title "Quarter circle loaded across its plane"
source "Closed form: w = F R^3 (pi/(4 E I) + (3 pi/4 - 2)/(G J))"
given F = 500 N vary 300 to 700 step 100
given R = 0.8 m vary 0.6 to 1 step 0.1
given sigma_allow = 150 MPa
material steel: E = 200 GPa, G = 80 GPa
section bar: circle(d = d)
node A (R, 0, 0)
node B (0, 0, R)
arc A-B: centre = [0, 0, 0]
support A: fixed
load B: Fy = -F
neglect shear
ask T [N*m] = abs(torque(AB at 30 deg))
ask d [mm] = smallest d where equivalent(tresca) <= sigma_allow
ask w [mm] = -displacement_y(B) with (d = 40 mm)
expect T = 200.0 N*m
expect d = 33.74 mm
expect w = 12.54 mm
