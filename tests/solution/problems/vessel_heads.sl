title "The heads of a vessel"
source "Closed form: the equator of a 2:1 ellipsoid, and a cone"
given p = 2 MPa vary 1 to 3 step 0.1
given t = 8 mm
given a = 1200 mm
let A = shell(r_hoop = a, r_meridian = a / 4, t = t, p = p)
let B = cone(d = 800 mm, t = t, p = p, half_angle = 60 deg)
ask s_A [MPa] = hoop(A)
ask s_eq [MPa] = equivalent(tresca, A)
ask s_B [MPa] = hoop(B)
ask s_m [MPa] = sigma_x(B)
expect s_A = -300.0 MPa
expect s_eq = 450.0 MPa
expect s_B = 200.0 MPa
expect s_m = 100.0 MPa
