title "A rectangular rosette"
source "Closed form"
given eps_a = 400 µε vary 300 to 600 step 10
given eps_b = 500 µε vary 450 to 700 step 10
given eps_c = -200 µε vary -300 to -100 step 10
material steel: E = 200 GPa, nu = 0.25, strength = 235 MPa
let P = rosette([0 deg, 45 deg, 90 deg], [eps_a, eps_b, eps_c])
ask gamma [µε] = gamma_xy(P)
ask eps_1 [µε] = plane_strain1(P)
ask eps_2 [µε] = plane_strain2(P)
ask gamma_max [µε] = plane_gamma_max(P)
ask phi [deg] = principal_angle(P)
ask eps_n [µε] = strain(P, angle = 135 deg)
ask gamma_n [µε] = gamma(P, angle = 45 deg)
ask s1 [MPa] = plane_sigma1(P)
ask tau [MPa] = plane_tau_max(P)
ask n = safety(hmh, P)
expect gamma = 800.0 µε
expect eps_1 = 600.0 µε
expect eps_2 = -400.0 µε
expect gamma_max = 1000.0 µε
expect phi = 26.565 deg
expect eps_n = -300.0 µε
expect gamma_n = -600.0 µε
expect s1 = 106.67 MPa
expect tau = 80.00 MPa
