title "An angle, hollow sections and a W shape"
given M = 2 kN*m   vary 1 to 3 step 0.5
given T = 1 kN*m
given V = 20 kN
section angle_bar: rolled("L 80x8")
section square: rolled("SHS 80x80x4")
section pipe: rolled(size)
section wide: rolled(shape)
ask sigma_L [MPa] = sigma(cut(angle_bar, M = M))
ask i [mm] = angle_bar.i_min
ask tau_S [MPa] = tau(cut(square, T = T, V = V))
ask size = smallest size from CHS where equivalent(hmh, cut(pipe, M = M, T = T)) <= 100 MPa
ask sigma_P [MPa] = sigma(cut(pipe, M = M))
ask shape = smallest shape from W where abs(sigma(cut(wide, M = 25 * M))) <= 24 ksi
