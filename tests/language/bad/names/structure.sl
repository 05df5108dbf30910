node A (0)
node B (1 m)
node C (2 m)
node D (3 m)
node A (4 m)                 #! already defined in line 1
member A-B-C, C-E            #! no node `E`
member B-A                   #! already joined
member A-A                   #! no length
support A: clamped           #! no such support
support B: holds(uy, y)      #! `holds` takes
support C: pin
support C: roller            #! already has a support
load D: Fy = 1 kN            #! not part of any member
load AB: Fy = 1 kN           #! acts at one place #? `load AB at 1 m
load B: qy = 1 kN/m          #! acts along a member
load B: fy = 1 kN            #! has no `fy` #? `Fy`
load AB: qy = [1 kN/m]       #! two values
hinge AB at 1 m              #! a hinge lies at a node
ask M [kN*m] = bending_z(BA) #! no node or member is called `BA` #? `AB`
ask N [kN] = axial(AC)       #! no node or member is called `AC` #? neighbouring
ask V [kN] = shear(AB at C)  #! not an end of `AB`
let B = point(AB at A, y = 0)   #! cannot share the name
