given a = 10 mm
material steel: E = 200 GPa
material wood: E = 10 GPa
section s1: parts(plate(0, 0, a, a, material = wood), plate(a, 0, 2*a, a))          #! names no material
section s2: parts(disc(0, 0, 2*a), holes = [disc(0, 0, a, material = steel)])       #! a hole has no material
section s3: parts(plate(0, 0, a, a, material = wood), plate(a, 0, 2*a, a, material = steel))
node A (0, 0)
node B (1 m, 0)
member A-B: section = s3, material = steel                                          #! from the parts of `s3`
