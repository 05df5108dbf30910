material steel: E = 200 GPa, poisson = 0.3    #! has no `poisson`
section a: tube(d = 40 mm)                    #! needs either `bore` or `t`
section b: circle(diameter = 4 mm)            #! has no `diameter`
section c: rectangle(b = 4 mm)                #! needs `h`
section e: rolled("IPE 205")                  #! not the name of a listed profile
section f: plates([0, 0, 1 mm])               #! two corners
let g = a.Ix                                  #! no property `Ix`
let h = stress(100 MPa)                       #! no further value without a name
let i = sigma2(cut(a, M = 1 N*m))             #! needs a point #? `point(cut(a, M = 1 N*m), y = …, z = …)`
let j = sigma(a)                              #! is a section #? `cut(a, M = …)`
let k = tau()                                 #! the file has no members
let l = sigma(h, extreme = most)              #! takes `max` or `min`
let m = cut(a, M = 1 N*m, Mz = 1 N*m)         #! short for `Mz`
let n = smallest n where n > 1 m              #! dimension of `n` is not known
