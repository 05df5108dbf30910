node A (0)
node B (1 m)
node C (1 m, 1 m)
node D (2 m, 1 m)
member A-B, C-D
gears B-C: radii = [0.5 m, 0.4 m]      #! do not add up
gears A-D: teeth = [20, 30]            #! side by side on parallel shafts
support A: fixed
