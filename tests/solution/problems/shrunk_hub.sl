title "A hub on a solid shaft"
source "Closed form: p = Eδ(D² − d²)/(2dD²)"
given d = 50 mm vary 40 to 60 step 5
given D = 100 mm
given delta = 0.04 mm vary 0.02 to 0.05 step 0.01
material steel: E = 200 GPa, nu = 0.3
let hub = shrink_fit(d, D, interference = delta)
ask p [MPa] = contact_pressure(hub)
ask s [MPa] = equivalent(tresca, hub)
ask T [N*m] = fit_torque(hub, friction = 0.1, length = 50 mm)
ask delta_min [mm] = smallest delta where fit_torque(hub, friction = 0.1, length = 50 mm) >= 500 N*m
expect p = 60.00 MPa
expect s = 160.0 MPa
expect T = 1178.1 N*m
