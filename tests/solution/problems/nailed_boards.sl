title "Three nailed boards"
source "Strength of Materials (Virginia Tech), example 10.5"
given V = 4.5 kN   vary 3 to 6 step 0.5
given F = 1.5 kN
given b = 140 mm   vary 120 to 160 step 20
given t = 60 mm
given h = 200 mm
given s = 50 mm
section beam: parts(plate(h/2, -b/2, h/2 + t, b/2), plate(-h/2, -s/2, h/2, s/2), plate(-h/2 - t, -b/2, -h/2, b/2))
let loaded = cut(beam, V = V)
ask q [kN/m] = shear_flow(loaded, part = 1)
ask q_0 [kN/m] = shear_flow(loaded, y = 0)
ask e [mm] = 2 * F / q
expect q = 15.247 kN/m within 0.05%
expect e = 197 mm
