material steel: E = 200 GPa, G = 80 GPa
section bar: properties(A = 1 cm^2, Iz = 1 cm^4, Wz = 1 cm^3)
section thick: circle(d = 3 m)
node A (0)
node B (2 m)
arc A-B: via = [1 m, 1 m], section = bar
support A: fixed
load B: Fy = 1 kN
ask M [kN*m] = bending(AB at 200 deg)        #! beyond the end
ask s [MPa] = sigma(A)                       #! depends on the shape
ask phi [deg] = twist(AB)                    #! no common axis #? `rotation_x(B)`
ask F [kN] = buckling_load(AB)               #! only a straight member
ask t [MPa] = sigma(cut(thick, M = 1 kN*m, radius = 1 m))   #! reaches the centre of curvature
