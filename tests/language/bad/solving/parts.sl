given a = 10 mm
material steel: E = 200 GPa
material wood: E = 10 GPa
section s1: parts(plate(0, 0, a, a), disc(a, a, a))                                   #! parts 1 and 2 overlap
section s2: parts(plate(0, 0, a, a), holes = [disc(a, a, a)])                         #! hole 1 does not lie wholly inside
section s3: parts(polygon([0, 0], [a, a], [a, 0], [0, 2*a]))                          #! sides of this polygon cross
section s5: parts(disc(0, 0, a), holes = [disc(0, 0, a)])                             #! nothing is left
section s6: parts(disc(0, 0, a, material = wood), disc(0, 0, 2*a, material = steel))  #! wholly inside an earlier one
section s7: parts(profile("IPE 200", roll = 30 deg))                                  #! multiple of 90 deg
section triangle: parts(polygon([0, 0], [a, a], [a, 0]))
section apart: parts(plate(0, 0, a, a), plate(2*a, 0, 3*a, a))
section both: parts(plate(0, 0, a, a, material = wood), plate(a, 0, 2*a, a, material = steel))
ask A1 [mm^2] = s1.A
ask A2 [mm^2] = s2.A
ask A3 [mm^2] = s3.A
ask A5 [mm^2] = s5.A
ask A6 [mm^2] = s6.A
ask A7 [mm^2] = s7.A
ask t1 [MPa] = tau(cut(triangle, T = 1 N*m))                                          #! can take a torque only
ask t2 [MPa] = tau(cut(apart, V = 1 kN))                                              #! not joined across the shear force
ask t3 [MPa] = sigma(cut(both, N = 1 kN, material = wood))                            #! from its parts #? sigma(…, material = wood)
ask t4 [MPa] = sigma(point(cut(both, N = 1 kN), y = both.top), material = wood)       #! nothing here is of `wood`
