title "Post with a cross-arm"
source "Facts and answers: Lord, Richardson, Davison and Dillard, Strength of Materials (Virginia Tech), example 14.2."
text "The post is 8 in wide in the plane of the drawing. P lies 2 in to the left of its axis, and Q on its right face. Find their normal stresses."
given F1 = 75 lb
given F2 = 50 lb
given a = 15 in
given c = 25 in
section post: rectangle(b = 6 in, h = 8 in)
node A (0, 0)
node B (0, 30 in)
node C (-a, 30 in)
node D (c, 30 in)
member A-B
rigid C-B, B-D
support A: fixed
load C: Fy = -F1
load D: Fy = -F2
let P = point(AB at 20 in, y = 2 in)
let Q = point(AB at 20 in, y = -4 in)
ask sigma_P [psi] = sigma(P)
ask sigma_Q [psi] = sigma(Q)
expect sigma_P = -1.63 psi
expect sigma_Q = -4.56 psi
