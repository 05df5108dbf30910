node A (0)
node B (1 m)
node C (1 m, 1 m)
node D (2 m, 1 m)
member A-B, C-D
gears B-C                              #! sizes of both #? `gears B-C: teeth
gears B-C-D: teeth = [1, 2]            #! two gears
gears B-E: radii = [1 m, 2]            #! no node `E` #! needs a length
load AB: weight = 77 kN/m^3            #! no section to weigh
load B: weight = 77 kN/m^3             #! acts along a member
load AB: qy = 1 kN/m, per = metre      #! per length of a projection
