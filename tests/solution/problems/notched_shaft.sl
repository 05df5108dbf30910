title "A shaft with a shoulder"
source "Closed form: √((1.8·M)² + 0.75·(1.4·T)²)/W"
given F = 2 kN vary 1 to 3 step 0.25
given T = 300 N*m vary 200 to 500 step 50
given d = 40 mm
material steel: strength = 300 MPa
section bar: circle(d = d)
node A (0)
node B (200 mm)
member A-B
support A: fixed
load B: Fy = -F, Mx = T
neglect shear
ask s [MPa] = sigma(A, notch = 1.8)
ask tau [MPa] = tau(A, notch = 1.4)
ask s_eq [MPa] = equivalent(hmh, A, notch_bending = 1.8, notch_torque = 1.4)
ask d_min [mm] = smallest d where safety(hmh, A, notch_bending = 1.8, notch_torque = 1.4) >= 2
expect s = 114.59 MPa
expect tau = 33.42 MPa
expect s_eq = 128.38 MPa
