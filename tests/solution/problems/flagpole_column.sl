title "Column with a free end"
source "Facts and answers: Lord, Richardson, Davison and Dillard, Strength of Materials (Virginia Tech), example 15.2."
text "A steel column is fixed at its foot and free at its top. Find the load at which it buckles, and the stress at that load."
given l = 8 ft
given E = 29000 ksi
given sigma_y = 50 ksi
material steel: E = E, strength = sigma_y
section column: properties(A = 8.84 in^2, Iy = 16.7 in^4, Iz = 170 in^4)
node A (0, 0)
node B (0, l)
member A-B
support A: fixed
ask P_cr [kip] = buckling_load(AB)
ask sigma_cr [ksi] = P_cr / column.A
  prompt "Critical stress"
expect P_cr = 129.7 kip
expect sigma_cr = 14.7 ksi
