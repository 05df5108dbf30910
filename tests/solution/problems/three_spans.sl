title "A beam over three spans"
given q = 12 kN/m vary 8 to 14 step 1
given F = 20 kN vary 10 to 30 step 2
given l = 4 m vary 3 to 5 step 0.5
node A (0)
node B (l)
node C (2 * l)
node D (3 * l)
member A-B-C-D
support A: pin
support B: roller
support C: roller
support D: roller
load AB: qy = -q
load BC at l / 2: Fy = -F
ask R_B [kN] = reaction_y(B)
ask M_B [kN*m] = bending_z(B)
