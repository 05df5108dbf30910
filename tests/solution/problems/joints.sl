title "Bracket with a pinned strut, a welded tie and a bolted splice"
given F = 12 kN  vary 8 to 16 step 1
given t = 8 mm
given a = 4 mm
given tau_allow = 80 MPa
node A (0, 0)
node B (4 m, 0)
node C (0, 3 m)
truss A-B-C
support A, C: pin
load B: Fy = -F
let pin = fasteners(reaction(A), 16 mm, planes = 2, t = t)
let seam = welds(axial(BC), l_w, leg = a, count = 2)
let splice = fasteners(N, 10 mm, count = 4, t = t, b = 70 mm, across = 2, hole = 11 mm)
ask N [kN] = axial(BC)
ask tau [MPa] = joint_shear(pin)
ask p [MPa] = bearing_stress(pin)
ask l_w [mm] = smallest l_w where joint_shear(seam) <= tau_allow
ask sigma [MPa] = net_stress(splice)
# R_A = 4F/3, N = 5F/3 and l = N·√2/(2·a·τ).
expect tau = 16 kN / (2 * pi * (8 mm)^2)
expect p = 125 MPa
expect l_w = 44.194 mm
expect sigma = 20 kN / (48 mm * 8 mm)
