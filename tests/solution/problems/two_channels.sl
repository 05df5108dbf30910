title "Two channels and a cover plate"
source "Closed form: tabulated values and the parallel axis theorem"
given M = 60 kN*m   vary 40 to 80 step 5
given V = 80 kN
given a = 60 mm
given b = 240 mm
given t = 10 mm
given size = "UPN 200"   vary ["UPN 180", "UPN 200", "UPN 220"]
section girder: parts(profile(size, top = 0, left = a/2), profile(size, top = 0, right = -a/2, roll = 180 deg), plate(0, -b/2, t, b/2))
let loaded = cut(girder, M = M, V = V)
ask Iz [cm^4] = girder.Iz
ask Iy [cm^4] = girder.Iy
ask sigma_max [MPa] = sigma(loaded)
ask tau_max [MPa] = tau(loaded)
expect Iz = 5749.6 cm^4
expect Iy = 3064.4 cm^4
