title "A hook of trapezoidal section"
source "Closed form: A / ∫ dA/r, for a trapezoid 60 mm and 30 mm wide between the radii 50 mm and 140 mm"
given F = 50 kN   vary 30 to 60 step 10
given h = 90 mm
given r = 50 mm
section hook: parts(polygon([0, -30 mm], [0, 30 mm], [h, 15 mm], [h, -15 mm]))
let R = r + hook.bottom
let loaded = cut(hook, N = F, M = F * R, radius = R)
ask inner [MPa] = sigma(loaded, extreme = max)
ask outer [MPa] = sigma(loaded, extreme = min)
expect inner = 112.9 MPa
