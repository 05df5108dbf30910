node A (0)
node B (2 m)
node C (4 m)
node D (6 m)
arc A-B: centre = [1 m, 0]      #! lie opposite each other #? `via
arc B-C: centre = [2.5 m, 1 m]  #! not equally far
arc C-D: via = [5 m, 0]         #! in line with
support A: fixed
load D: Fy = 1 kN
