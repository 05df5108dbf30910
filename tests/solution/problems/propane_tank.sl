title "Cylindrical vessel"
source "Strength of Materials (EngineeringMechanicsOER/StrengthBook), example 13.1"
given d = 92 in vary 80 to 120 step 4
given t = 2 in
given p = 250 psi vary 200 to 400 step 10
material steel: E = 29000 ksi, nu = 0.3
let wall = cylinder(d, t, p)
ask s_h [psi] = hoop(wall)
ask s_2 [psi] = plane_sigma2(wall)
ask tau [psi] = plane_tau_max(wall)
ask s_weld [psi] = sigma(wall, angle = 30 deg)
ask u [in] = radial_displacement(wall)
expect s_h = 5750 psi
expect s_2 = 2875 psi
expect tau = 1437.5 psi
expect u = 0.0077526 in
