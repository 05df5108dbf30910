title "A rigid beam on three hangers"
given F = 20 kN vary 10 to 30 step 2
given a = 1.5 m vary [1.2, 1.5, 1.8]
given h = 3 m vary [2.6, 3]
given A = 200 mm^2
material steel: E = 210 GPa
section rod: properties(A = A)
node A (0, 0)
node B (a, 0)
node C (2 * a, 0)
node D (0, h)
node G (a, h)
node H (2 * a, h)
rigid A-B-C
truss A-D, B-G, C-H
support D: pin
support G: pin
support H: pin
support A: holds(ux)
load AB at a / 2: Fy = -F
ask N_1 [kN] = axial(AD)
ask N_2 [kN] = axial(BG)
ask N_3 [kN] = axial(CH)
