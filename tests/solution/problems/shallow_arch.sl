title "Circular arch by its span and rise, with a tie"
source "Closed form: R = f/2 + l^2/(8 f)"
given F = 20 kN vary 10 to 30 step 5
given l = 8 m
given f = 2 m vary 1 to 2.5 step 0.5
material steel: E = 210 GPa
section rib: tee(b = 120 mm, h = 140 mm, tf = 12 mm, tw = 12 mm)
section rod: circle(d = 20 mm)
node A (0, 0)
node B (l, 0)
arc A-B: via = [l / 2, f], section = rib
truss B-A: section = rod
support A: pin
support B: roller
load AB at length(AB) / 2: Fy = -F
neglect shear
ask s [m] = length(AB)
ask N [kN] = axial(BA)
ask sigma_max [MPa] = sigma(AB, extreme = max)
expect s = 9.273 m
