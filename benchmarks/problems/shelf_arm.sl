title "Deflection of a box cantilever"
text "The cantilever carries the uniform load $q$ and the force $F$ at its end. Find how that end moves."
given F = 1.5 kN    vary 1 to 3 step 0.25
given q = 1.2 kN/m  vary 0.8 to 2.4 step 0.2
given l = 1.8 m     vary 1.3 to 2.2 step 0.1
given b = 60 mm     vary [50, 60, 70]
given h = 100 mm    vary [100, 120, 140]
given t = 4 mm      vary [4, 5]
given E = 210 GPa

material steel: E = E
section arm: box(b = b, h = h, t = t)
node A (0)
node B (l)
member A-B
support A: fixed
load B: Fy = -F
load AB: qy = -q

ask Iz [cm^4] = arm.Iz
ask sigma [MPa] = sigma(A, extreme = max)
ask w [mm] = displacement_y(B)
ask phi [deg] = rotation_z(B)
