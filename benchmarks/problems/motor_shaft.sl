title "Shaft of a motor"
text "A solid shaft transmits {P} at {n}. Size it for strength, adopt whole millimetres, and find its stress and twist."
given P = 22 kW             vary 12 to 45 step 1
given n = 720 rpm           vary [360, 480, 720, 960]
given l = 1.2 m             vary 0.8 to 1.6 step 0.1
given tau_allow = 40 MPa    vary [30, 35, 40, 45]
given G = 80 GPa

material steel: G = G
section shaft: circle(d = d)
node A (0)
node B (l)
member A-B
support A: fixed
load B: Mx = P / n

ask T [N*m] = torque(AB)
  sign any
ask d_min [mm] = smallest d where tau(AB) <= tau_allow
ask d [mm] = round_up(d_min, 1 mm)
ask tau [MPa] = tau(AB)
ask phi [deg] = twist(AB)
  sign any
