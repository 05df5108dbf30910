title "Short propped cantilever, with shear strain"
source "Closed form: R = q l (3 + 12 k) / (8 + 24 k), with k = beta E I / (G A l^2)"
given q = 500 kN/m vary 300 to 600 step 100
given l = 0.5 m
material steel: E = 200 GPa, G = 80 GPa
section beam: rectangle(b = 50 mm, h = 200 mm)
node A (0)
node B (l)
member A-B: shear_factor = 1.2
support A: fixed
support B: roller
load AB: qy = -q
ask R [kN] = reaction(B)
ask w [um] = -displacement_y(AB at l / 2)
ask U [J] = strain_energy()
expect R = 97.10 kN
expect w = 51.78 um
