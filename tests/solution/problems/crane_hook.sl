title "Crane hook of trapezoidal section"
source "Closed form: r_n = A / ((b_i r_o - b_o r_i) / h ln(r_o / r_i) - b_i + b_o)"
given F = 50 kN vary 30 to 70 step 10
given r_i = 50 mm
given h = 100 mm vary 80 to 120 step 10
given b_i = 80 mm
given b_o = 30 mm
section hook: parts(polygon([0, -b_i / 2], [0, b_i / 2], [h, b_o / 2], [h, -b_o / 2]))
let R = r_i + hook.bottom
let throat = cut(hook, N = F, M = F * R, radius = R)
ask inner [MPa] = sigma(throat, extreme = max)
ask outer [MPa] = sigma(throat, extreme = min)
expect inner = 78.52 MPa
expect outer = -35.52 MPa
