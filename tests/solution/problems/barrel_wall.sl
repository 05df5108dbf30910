title "Sizing a thick cylinder"
source "Closed form: D = d·√(σ/(σ − 2p))"
given d = 80 mm vary 60 to 100 step 10
given p = 75 MPa vary 50 to 80 step 5
given sigma_allow = 200 MPa
ask D [mm] = smallest D where equivalent(tresca, thick_cylinder(d = D, bore = d, p = p)) <= sigma_allow
expect D = 160.0 mm
