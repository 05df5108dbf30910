title "Cantilever of T-section"
text "The cantilever carries the uniform load $q$ and the force $F$ at its end. Find the stresses at the fixed end."
given F = 3 kN      vary 2 to 5 step 0.25
given q = 2 kN/m    vary 1.5 to 4 step 0.5
given l = 1.4 m     vary 1.1 to 1.7 step 0.1
given b = 100 mm    vary 80 to 120 step 10
given h = 140 mm    vary 130 to 170 step 10
given tf = 16 mm    vary [14, 16, 20]
given tw = 12 mm

section beam: tee(b = b, h = h, tf = tf, tw = tw)
node A (0)
node B (l)
member A-B
support A: fixed
load B: Fy = -F
load AB: qy = -q

ask M [kN*m] = bending_z(A)
ask y_c [mm] = beam.bottom
  prompt "Height of the centroid above the bottom edge"
ask Iz [cm^4] = beam.Iz
ask sigma_t [MPa] = sigma(A, extreme = max)
ask sigma_c [MPa] = sigma(A, extreme = min)
