title "Semicircular arch under its weight and warming"
source "Closed form: H = q R / 2 + 4 E I alpha dT / (pi R^2)"
given q = 2 kN/m vary 1 to 3 step 0.5
given R = 3 m vary 2 to 4 step 0.5
given dT = 30 K
material steel: E = 210 GPa, alpha = 12e-6 1/K
section bar: properties(Iz = 2000 cm^4)
node A (-R, 0)
node B (R, 0)
arc A-B: via = [0, R]
support A: pin
support B: pin
load AB: qy = -q, dT = dT
neglect axial_strain
ask H [kN] = reaction_x(A)
ask M [kN*m] = bending_z(AB at 90 deg)
expect H = 3.214 kN
expect M = 0.6326 kN*m
