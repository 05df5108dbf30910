title "Shaft of three diameters"
source "Facts and answers: Lord, Richardson, Davison and Dillard, Strength of Materials (Virginia Tech), example 6.2."
text "The shaft is fixed at A. Find the largest shear stress in it."
given T_B = 70 N*mm
given T_E = 30 N*mm
section thick: circle(d = 50 mm)
section thin: circle(d = 20 mm)
section middle: circle(d = 35 mm)
node A (0)
node B (100 mm)
node C (200 mm)
node D (350 mm)
node E (500 mm)
member A-B-C: section = thick
member C-D: section = thin
member D-E: section = middle
support A: fixed
load B: Mx = T_B
load E: Mx = -T_E
ask tau_max [kPa] = tau()
expect tau_max = 19.10 kPa
