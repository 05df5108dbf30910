title "Shear stress in a round beam"
source "Facts and answers: Lord, Richardson, Davison and Dillard, Strength of Materials (Virginia Tech), example 10.3."
text "Find the largest shear stress from the shear force."
given q = 30 kN/m
given l = 8 m
given d = 40 mm
section beam: circle(d = d)
node A (0)
node B (l)
member A-B
support A: pin
support B: roller
load AB: qy = -q
ask tau_max [MPa] = tau(AB)
expect tau_max = 127 MPa
