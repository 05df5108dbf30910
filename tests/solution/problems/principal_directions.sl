title "Principal directions in space"
source "P: BME Szilárdságtan (AMSZ-BMEGPK/SziltanPython), problem 4.3. Q: built on the axes (1, 2, 2)/3, (2, 1, -2)/3 and (2, -2, 1)/3"
material steel: E = 200 GPa, nu = 0.25
given s = 10 MPa vary 5 to 15 step 1
let P = stress(sx = -20 MPa, sy = 15 MPa, sz = 40 MPa, txz = 30 MPa)
let Q = stress(sx = 2 * s, sy = 5 * s, sz = 11 * s, txy = 10 * s, txz = -2 * s, tyz = 8 * s)
ask n_3x = direction_cosine(P, sigma3, x)
ask n_3z = direction_cosine(P, sigma3, z)
ask n_2y = direction_cosine(P, sigma2, y)
ask a_2x [deg] = direction_angle(P, sigma2, x)
ask m = direction_cosine(Q, sigma1, y)
ask a_3y [deg] = direction_angle(Q, sigma3, y)
ask eps_n [µε] = strain(Q, along = [1, 2, 2])
ask eps_1 [µε] = strain1(Q)
expect n_3x = 0.92388
expect n_3z = -0.38268
expect n_2y = 1.0000
expect a_2x = 90.00 deg
expect m = 0.66667
expect a_3y = 131.81 deg
expect eps_n = 900.0 µε
expect eps_1 = 900.0 µε
