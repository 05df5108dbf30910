title "Brass core in a steel sleeve"
source "Closed form: both twist alike"
given T = 2 kN*m   vary 1 to 3 step 0.5
given D = 60 mm
given d = 40 mm
given l = 1 m
material steel: G = 80 GPa
material brass: G = 40 GPa
section shaft: parts(disc(0, 0, D, material = steel), disc(0, 0, d, material = brass))
node A (0, 0, 0)
node B (l, 0, 0)
member A-B
support A: fixed
load B: Mx = T
ask tau_s [MPa] = tau(AB, material = steel)
ask tau_b [MPa] = tau(AB, material = brass)
ask phi [deg] = twist(AB)
expect tau_s = 52.32 MPa
expect tau_b = 17.44 MPa
expect phi = 1.249 deg
