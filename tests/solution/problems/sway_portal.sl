title "A clamped portal that sways"
given F = 20 kN vary 10 to 30 step 2
given l = 4 m vary 3 to 5 step 0.5
given h = 3 m vary [2.6, 3]
neglect axial_strain
node A (0, 0)
node B (0, h)
node C (l, h)
node D (l, 0)
member A-B-C-D
support A: fixed
support D: fixed
load B: Fx = F
ask M_A [kN*m] = reaction_moment_z(A)
ask M_B [kN*m] = bending_z(AB at B)
