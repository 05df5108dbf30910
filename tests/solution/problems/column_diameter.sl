title "Short column: stress and required diameter"
source "Facts and answers: Lord, Richardson, Davison and Dillard, Strength of Materials (Virginia Tech), example 2.1."
text "A short round column carries the compressive force $F$. Find its stress, and the least diameter for the allowable stress."
given F = 65 kip
given d = 4 in
given sigma_allow = 4 ksi
section column: circle(d = d)
node A (0, 0)
node B (0, 2 ft)
member A-B
support A: fixed
load B: Fy = -F
ask sigma [ksi] = sigma(AB)
ask d_min [in] = smallest d where abs(sigma(AB)) <= sigma_allow
expect d_min = 4.55 in
