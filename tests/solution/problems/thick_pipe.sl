title "Thick pipe under two pressures"
source "Closed form"
given D = 200 mm vary 180 to 240 step 10
given d = 100 mm vary 80 to 120 step 10
given p_1 = 100 MPa vary 80 to 120 step 5
given p_2 = 10 MPa vary 5 to 15 step 1
material steel: E = 200 GPa, nu = 0.3
let A = thick_cylinder(D, d, p_1, p_2, r = d / 2, ends = held)
let B = thick_cylinder(D, d, p_1, p_2, r = D / 2, ends = held)
ask s_A [MPa] = hoop(A)
ask s_B [MPa] = hoop(B)
ask s_r [MPa] = radial(B)
ask s_x [MPa] = sigma_x(A)
ask u [mm] = radial_displacement(A)
expect s_A = 140.0 MPa
expect s_B = 50.0 MPa
expect s_r = -10.0 MPa
expect s_x = 12.0 MPa
expect u = 0.04160 mm
