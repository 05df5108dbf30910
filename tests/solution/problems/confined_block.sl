title "Concrete block between rigid walls"
source "BME Szilárdságtan (AMSZ-BMEGPK/SziltanPython), problem 5.1"
given p = 4 MPa vary 2 to 9 step 0.5
given h = 1 m
material concrete: E = 50 GPa, nu = 0.35
let P = stress(sz = -p, ex = 0, ey = 0)
ask sigma_x [MPa] = sigma_x(P)
ask eps_z [µε] = strain_z(P)
ask e_V = volume_strain(P)
ask dh [mm] = strain_z(P) * h
expect sigma_x = -2.1538 MPa within 0.01%
expect eps_z = -49.846 µε within 0.01%
