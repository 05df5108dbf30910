title "Principal stresses of a plane state"
source "Facts and answers: Lord, Richardson, Davison and Dillard, Strength of Materials (Virginia Tech), example 12.3."
text "Find the principal stresses, their direction and the largest shear stress."
given sigma_x = -80 MPa
given sigma_y = 50 MPa
given tau_xy = -25 MPa
let P = stress(sx = sigma_x, sy = sigma_y, txy = tau_xy)
ask sigma_1 [MPa] = sigma1(P)
ask sigma_3 [MPa] = sigma3(P)
ask theta [deg] = principal_angle(P)
ask tau_max [MPa] = tau_max(P)
expect sigma_1 = 54.7 MPa within 0.2%
expect sigma_3 = -84.7 MPa within 0.2%
expect theta = -79.48 deg
expect tau_max = 69.6 MPa
