title "Timber beam with a force and a uniform load"
text "The simply supported beam carries $q$ over its whole span and $F$ at C. Find its stresses."
given F = 9 kN      vary 8 to 16 step 1
given q = 2 kN/m    vary 1 to 2.5 step 0.25
given a = 1.6 m     vary 1.4 to 1.9 step 0.1
given l = 4.4 m     vary 4.2 to 5 step 0.2
given b = 140 mm    vary [120, 140, 160]
given h = 240 mm    vary [220, 240, 260]

section beam: rectangle(b = b, h = h)
node A (0)
node C (a)
node B (l)
member A-C-B
support A: pin
support B: roller
load C: Fy = -F
load AC: qy = -q
load CB: qy = -q

ask R_A [kN] = reaction_y(A)
ask R_B [kN] = reaction_y(B)
ask M_C [kN*m] = bending_z(C)
ask sigma [MPa] = sigma(C, extreme = max)
ask tau [MPa] = tau(A)
