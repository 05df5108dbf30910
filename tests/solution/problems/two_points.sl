title "Principal stresses at two points of a shaft"
source "Facts and answers: Budapest University of Technology and Economics, SziltanPython, example 4.7."
text "Find the extreme principal stresses at A, on top of the section, and at B, on its side."
given d = 120 mm
given N = -50 kN
given M = -4 kN*m
given T = 6 kN*m
section shaft: circle(d = d)
let loaded = cut(shaft, N = N, Mz = M, T = T)
let A = point(loaded, y = d / 2, z = 0)
let B = point(loaded, y = 0, z = d / 2)
ask sigma_A [MPa] = sigma(A)
ask sigma_1A [MPa] = sigma1(A)
ask sigma_3A [MPa] = sigma3(A)
ask sigma_1B [MPa] = sigma1(B)
ask sigma_3B [MPa] = sigma3(B)
expect sigma_A = 19.16 MPa
