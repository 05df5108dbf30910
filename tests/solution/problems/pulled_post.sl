title "Post pulled off its axis"
source "Facts and answers: Lord, Richardson, Davison and Dillard, Strength of Materials (Virginia Tech), example 14.3."
text "The force $F$ pulls the post at $y = e_y$, $z = e_z$. Find the stress at A. Is the whole section in tension?"
given F = 180 kN
given e_y = 50 mm
given e_z = 40 mm
section post: rectangle(b = 200 mm, h = 150 mm)
let base = cut(post, N = F, Mz = -F * e_y, My = F * e_z)
let A = point(base, y = 75 mm, z = -85 mm)
ask sigma_A [MPa] = sigma(A)
ask stretched = sigma(base, extreme = min) >= 0
  prompt "Is the whole section in tension?"
expect sigma_A = 11.9 MPa
