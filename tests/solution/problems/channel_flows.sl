title "Flow in a channel's flange, and its shear centre"
source "Closed form: e = 3b²/(6b + h) on the mid-line, for walls of one thickness"
given F = 10 kN   vary 8 to 14 step 2
given l = 1 m
given b = 82 mm
given h = 164 mm   vary 144 to 184 step 20
given t = 4 mm
section beam: channel(b = b, h = h, tf = t, tw = t)
node A (0, 0)
node B (l, 0)
member A-B
support A: fixed
load B: Fy = -F
let P = point(A, y = beam.top - t/2, z = t - beam.left)
ask q_P [N/mm] = shear_flow(P)
ask q_max [N/mm] = shear_flow(AB)
ask zs [mm] = beam.zs
expect zs + beam.left - t/2 = -30.00 mm
expect q_P = 45.67 N/mm
