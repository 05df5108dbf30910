title "Two-hinged arch under snow, and a rafter under snow and its own weight"
source "Closed form: H = 4 q R / (3 pi); M = (q cos(alpha) + gamma A) l^2 cos(alpha) / 8"
given q = 3 kN/m vary 2 to 4 step 0.5
given R = 3 m
given l = 4 m
given alpha = 30 deg vary 20 to 40 step 5
given gamma = 6 kN/m^3
material timber: E = 11 GPa
section bar: rectangle(b = 100 mm, h = 200 mm)
node A (-R, 0)
node B (R, 0)
node C (2 * R, 0)
node D (2 * R + l * cos(alpha), l * sin(alpha))
arc A-B: via = [0, R]
member C-D
support A: pin
support B: pin
support C: pin
support D: roller
load AB: qy = -q, per = projection
load CD: qy = -q, per = projection
load CD: weight = gamma
neglect axial_strain
ask H [kN] = reaction_x(A)
ask M_top [kN*m] = bending_z(AB at 90 deg)
ask M [kN*m] = bending_z(CD)
expect H = 3.820 kN
expect M_top = 2.041 kN*m
expect M = 4.708 kN*m
