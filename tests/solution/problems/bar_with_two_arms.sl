title "Bar under torsion and two shear forces"
source "Facts and answers: Lord, Richardson, Davison and Dillard, Strength of Materials (Virginia Tech), example 14.5."
text "In the section S, J is on top of the bar and K on its side. Find the shear stress at each, with that from the shear forces."
given F1 = 900 lb
given F2 = 1500 lb
given a = 18 in
given d = 6.7 in
section bar: circle(d = d)
node A (0, 0, 0)
node B (80 in, 0, 0)
node C (80 in, 0, -a)
member A-B
rigid B-C
support A: fixed
load C: Fy = F1
load B: Fz = F2
let S = AB at 10 in
let J = point(S, y = d / 2, z = 0)
let K = point(S, y = 0, z = d / 2)
ask tau_J [psi] = tau(J)
ask tau_K [psi] = tau(K)
expect tau_J = 331.0 psi
expect tau_K = 240.3 psi
