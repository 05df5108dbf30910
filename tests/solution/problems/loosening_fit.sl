title "The speed at which a fit comes loose"
source "Closed form: the free parts' growths differ by half the interference"
given delta = 0.06 mm vary 0.04 to 0.1 step 0.01
given n = 1000 rpm
material steel: E = 210 GPa, nu = 0.3
material titanium: E = 100 GPa, nu = 0.35
let fit = shrink_fit(320 mm, 500 mm, delta, bore = 200 mm, part = inner, r = 100 mm, speed = n, density = 4540 kg/m^3, inner_density = 7850 kg/m^3, material = titanium, inner_material = steel)
ask p [MPa] = contact_pressure(fit)
ask s [MPa] = hoop(fit)
ask n_0 [rpm] = smallest n where contact_pressure(fit) <= 0
