section bar: circle(d = 20 mm)
node A (0)
node B (2 m)
node C (4 m)
node D (6 m)
node E (8 m)
node F (9 m)
arc A-B                                #! either a point that it passes through or its centre
arc B-C-D: via = [3 m, 1 m]            #! a point of one arc
arc D-E: centre = 7 m                  #! `centre` is a point
arc E-F: via = [8.5 m, 1 m], roll = 90 deg   #! an arc has no `roll`
arc E-F: via = [8.5 m, -1 m]           #! already joined #? `arc F-E`
support A: pin, angle = 30 deg         #! only a roller has an `angle`
support B: roller, angle = 30 deg, ky = 1 kN/m   #! sloping track
support C: roller, angle = 30          #! needs an angle #? `30 deg`
load EF at 30: Fy = 1 kN               #! needs an angle #? `30 deg`
load EF: p = 1 MPa                     #! only a straight tube
load EF: dT = [1 K, 2 K, 1 K]          #! two values
