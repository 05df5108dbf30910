title "A knee frame, by least work"
given q = 12 kN/m vary 8 to 14 step 1
given l = 4 m vary 3 to 5 step 0.5
given h = 3 m vary [2.6, 3]
neglect axial_strain
node A (0, 0)
node B (0, h)
node C (l, h)
member A-B-C
support A: fixed
support C: roller
load BC: qy = -q
ask R_C [kN] = reaction_y(C)
  method castigliano
ask M_A [kN*m] = bending_z(A)
