title "A cantilever hung from a rod"
given q = 12 kN/m vary 8 to 14 step 1
given l = 4 m vary 3 to 5 step 0.5
given h = 3 m vary [2.6, 3]
material steel: E = E
section beam: properties(Iz = I)
given E = 210 GPa
given I = 2500 cm^4 vary [2000, 2500]
given A = 100 mm^2
section rod: properties(A = A)
node A (0, 0)
node B (l, 0)
node C (l, h)
member A-B: section = beam
truss B-C: section = rod
support A: fixed
support C: pin
load AB: qy = -q
ask N [kN] = axial(BC)
ask w [mm] = displacement_y(B)
