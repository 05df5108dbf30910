title "A shaft fixed at both ends"
given T = 2 kN*m vary 1 to 3 step 0.5
given a = 1.5 m vary [1.2, 1.5, 1.8]
given d = 60 mm
given G = 80 GPa
material steel: G = G
section shaft: circle(d = d)
node A (0)
node B (a)
node C (2 * a)
node D (4 * a)
member A-B-C-D
support A: fixed
support D: fixed
load B: Mx = T
load C: Mx = 2 * T
ask T_A [kN*m] = reaction_moment_x(A)
ask tau [MPa] = tau()
ask phi [deg] = rotation_x(C)
