title "Wall of a tubular column"
source "Facts and answers: Budapest University of Technology and Economics, SziltanPython, example 3.1."
text "An aluminium tube is fixed at its foot and held sideways at its top. Find the wall that gives the safety factor $n$ against buckling, and the slenderness with that wall."
given F = 100 kN
given l = 3.5 m
given D = 100 mm
given E = 72 GPa
given n = 3
given sigma_0 = 480 MPa
material aluminium: E = E, strength = sigma_0
section column: tube(d = D, t = t)
node A (0, 0)
node B (0, l)
member A-B
support A: fixed
support B: holds(ux)
load B: Fy = -F
ask t [mm] = smallest t where buckling_load(AB, K = 0.7) >= n * F
ask lambda = slenderness(AB, K = 0.7)
expect t = 8.301 mm
expect lambda = 75.26
