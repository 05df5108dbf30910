title "The core of a T-section, and a force outside it"
source "Closed form: y = −i²/a for the intercept a of each tangent"
given F = 100 kN   vary 80 to 120 step 20
given a = 20 mm   vary 15 to 25 step 5
section post: tee(b = 6*a, h = 8*a, tf = 2*a, tw = 2*a)
let loaded = cut(post, N = -F, Mz = F * 3*a, My = -F * 3*a)
ask y1 [mm] = core_y(post, top)
ask z2 [mm] = core_z(post, left)
ask y3 [mm] = core_y(post, bottom_right)
ask z3 [mm] = core_z(post, bottom_right)
ask y0 [mm] = neutral_y(loaded)
ask z0 [mm] = neutral_z(loaded)
ask beta [deg] = neutral_angle(loaded)
expect y1 = -37.78 mm
expect z2 = 11.11 mm
expect y3 = 14.17 mm
expect z3 = -12.50 mm
expect y0 = -37.78 mm
expect z0 = -11.11 mm
expect beta = -73.61 deg
