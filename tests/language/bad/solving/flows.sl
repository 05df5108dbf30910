given a = 10 mm
section I: i_section(b = 10*a, h = 20*a, tf = a, tw = a)
section channel_bar: rolled("UPN 200")
section stiff: properties(EI = 100 kN*m^2)
let c = cut(I, V = 1 kN, N = 1 kN, M = 1 kN*m)
node A (0, 0)
node B (1 m, 0)
member A-B: section = stiff
support A: fixed
load B: Fx = 1 kN
ask q1 [N/mm] = shear_flow(c, y = 11*a)              #! no material at this height
ask q2 [N/mm] = shear_flow(c, y = 9.5*a, z = 0)      #! beside the junctions
ask q3 [N/mm] = shear_flow(c, part = 3)              #! in one joint
ask q4 [N/mm] = shear_flow(c, part = 4)              #! numbered from 1 to 3
ask z1 [mm] = neutral_z(c)                           #! runs parallel
ask b [deg] = neutral_angle(cut(I, N = 1 kN))        #! nothing bends this place
ask z2 [mm] = core_z(I, top_left)                    #! just one slanting side
ask z3 [mm] = channel_bar.zs                         #! shear centre of section `channel_bar` #? channel(…)
ask u [mm] = displacement_x(B)                       #! has no `EA` #? add `EA = …`
