title "Shear force and bending moment diagrams"
source "Facts and answers: Lord, Richardson, Davison and Dillard, Strength of Materials (Virginia Tech), example 7.2."
text "Draw the diagrams of the beam, with their values."
given q = 4 kip/ft
given F = 18 kip
node A (0)
node C (6 ft)
node D (8 ft)
node B (10 ft)
member A-C-D-B
support A: pin
support B: roller
load AC: qy = -q
load D: Fy = -F
ask diagrams = manual
  prompt "Diagrams of shear force and bending moment"
