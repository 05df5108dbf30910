title "Trapezoid under a half disc"
given a = 40 mm   vary 30 to 50 step 5
given N = -50 kN
given M = 2 kN*m
given V = 20 kN
section bar: parts(polygon([0, -a], [0, a], [2*a, a/2], [2*a, -a/2]), half_disc(2*a, 0, a, top), holes = [quarter_disc(0, 0, a, top_right), quarter_disc(0, 0, a, top_left)])
let loaded = cut(bar, N = N, M = M, My = M/2, V = V)
ask e [mm] = bar.top
ask sigma_min [MPa] = sigma(loaded, extreme = min)
ask tau_max [MPa] = tau(loaded)
ask sigma_eq [MPa] = equivalent(hmh, loaded)
