title "Weld of a pressure vessel"
source "Facts and answers: Lord, Richardson, Davison and Dillard, Strength of Materials (Virginia Tech), example 13.2."
text "The seam of a closed vessel makes 25° with its axis. Find the normal and the shear stress on the seam."
given p = 5 MPa
given D = 1.5 m
given t = 40 mm
given theta = 115 deg
section wall: tube(d = D, t = t)
let P = point(cut(wall, p = p), y = 0 mm, z = D / 2)
ask sigma_w [MPa] = sigma(P, angle = theta)
  prompt "Normal stress across the seam"
ask tau_w [MPa] = tau(P, angle = theta)
  prompt "Shear stress along the seam"
  sign any
expect sigma_w = 80.9 MPa within 0.2%
expect tau_w = -17.0 MPa
