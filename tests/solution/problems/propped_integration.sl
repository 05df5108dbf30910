title "A propped cantilever, by integration"
given q = 12 kN/m vary 8 to 14 step 1
given l = 4 m vary 3 to 5 step 0.5
node A (0)
node B (l)
member A-B
support A: fixed
support B: roller
load AB: qy = -q
ask R_B [kN] = reaction_y(B)
  method integration
ask M_A [kN*m] = bending_z(A)
