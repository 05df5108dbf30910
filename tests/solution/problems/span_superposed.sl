title "A simple span under two loads"
given q = 12 kN/m vary 8 to 14 step 1
given F = 20 kN vary 10 to 30 step 2
given l = 4 m vary 3 to 5 step 0.5
material steel: E = E
section beam: properties(Iz = I)
given E = 210 GPa
given I = 2500 cm^4 vary [2000, 2500]
node A (0)
node C (l / 2)
node B (l)
member A-C-B
support A: pin
support B: roller
load AC: qy = -q
load CB: qy = -q
load C: Fy = -F
ask w [mm] = displacement_y(C)
ask phi_A [mrad] = rotation_z(A)
ask phi_B [mrad] = rotation_z(B)
