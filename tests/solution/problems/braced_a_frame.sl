title "A loop that is opened at its hinge"
given F = 10 kN
given q = 5 kN/m
given l = 4 m
given a = 1 m
given E = 210 GPa
material s: E = E, nu = 0.3, alpha = 12e-6 1/K
section b: rectangle(b = 60 mm, h = 120 mm)
node A (0,0)
node B (a, l / 2)
node C (2 * a, l)
node D (3 * a, l / 2)
node G (4 * a, 0)
member A-B-C-D-G
member B-D
hinge C
support A: pin
support G: roller
neglect axial_strain
load C: Fy = -F
ask M [kN*m] = bending_z(AB at B)
