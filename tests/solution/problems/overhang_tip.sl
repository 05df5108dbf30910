title "The tip of an overhang"
given q = 12 kN/m vary 8 to 14 step 1
given F = 20 kN vary 10 to 30 step 2
given l = 4 m vary 3 to 5 step 0.5
given a = 1.5 m vary [1.2, 1.5, 1.8]
material steel: E = E
section beam: properties(Iz = I)
given E = 210 GPa
given I = 2500 cm^4 vary [2000, 2500]
node A (0)
node B (l)
node C (l + a)
member A-B-C
support A: pin
support B: roller
load AB: qy = -q
load C: Fy = -F
ask M_B [kN*m] = bending_z(B)
ask w [mm] = displacement_y(C)
ask phi [mrad] = rotation_z(A)
