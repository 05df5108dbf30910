title "A rigid lever with a sloping stay"
given q = 12 kN/m vary 8 to 14 step 1
given a = 1.5 m vary [1.2, 1.5, 1.8]
given h = 3 m vary [2.6, 3]
given A = 300 mm^2
given E = 210 GPa
material steel: E = E
section rod: properties(A = A)
node A (0, 0)
node B (a, 0)
node C (2 * a, 0)
node D (0, h)
node G (2 * a, h)
rigid A-B-C
truss B-D, C-G
support A: pin
support D: pin
support G: pin
load AB: qy = -q
load BC: qy = -q
ask N_1 [kN] = axial(BD)
ask N_2 [kN] = axial(CG)
ask w [mm] = displacement_y(C)
