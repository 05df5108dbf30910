title "A propped beam on a hanger, by its rigidities"
source "Closed form: X = (q l⁴/8EI)/(l³/3EI + h/EA)"
given q = 10 kN/m   vary 6 to 12 step 2
given l = 4 m
given h = 3 m
given EI = 8000 kN*m^2
section beam: properties(EI = EI)
section hanger: properties(EA = 20000 kN)
node A (0, 0)
node B (l, 0)
node C (l, h)
member A-B: section = beam
truss B-C: section = hanger
support A: fixed
support C: pin
load AB: qy = -q
ask X [kN] = axial(BC)
ask w [mm] = displacement_y(B)
ask U [J] = strain_energy(BC)
expect X = 14.20 kN
expect w = -2.130 mm
