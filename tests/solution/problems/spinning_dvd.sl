title "A spinning disc"
source "Closed form: σ = ρω²((3 + ν)·R² + (1 − ν)·r²)/4 at the bore"
given n = 10000 rpm vary 8000 to 12000 step 500
given rho = 1190 kg/m^3
material plastic: E = 850 MPa, nu = 0.3, strength = 60 MPa
let P = spinning_disc(d = 120 mm, speed = n, density = rho, bore = 15 mm)
ask s [MPa] = hoop(P)
ask k = safety(tresca, P)
ask u [mm] = radial_displacement(P)
expect s = 3.8886 MPa
expect u = 0.034312 mm
