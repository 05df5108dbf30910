title "A polygon by its corners"
given M = 1 kN*m   vary 1 to 3 step 1
section bar: parts(polygon([0, 0], [0, 60 mm], [30 mm, 70 mm], [80 mm, 20 mm], [40 mm, -10 mm]), holes = [polygon([20 mm, 15 mm], [25 mm, 40 mm], [45 mm, 20 mm])])
ask Iyz [cm^4] = bar.Iyz
ask sigma_max [MPa] = sigma(cut(bar, M = M))
