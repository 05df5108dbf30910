title "Overhanging beam of an unsymmetric section"
source "Facts and answers: Lord, Richardson, Davison and Dillard, Strength of Materials (Virginia Tech), example 9.3."
text "Find the largest tensile and the largest compressive bending stress in the beam."
given q = 4 kN/m
given F1 = 10 kN
given F2 = 15 kN
section beam: plates([0 mm, -50 mm, 40 mm, 50 mm], [40 mm, -10 mm, 180 mm, 10 mm], [180 mm, -90 mm, 220 mm, 90 mm])
node A (0)
node B (10 m)
node C (12 m)
member A-B-C
support A: pin
support B: roller
load AB from 2 m to 8 m: qy = -q
load AB at 8 m: Fy = -F1
load C: Fy = -F2
ask sigma_t [MPa] = sigma(extreme = max)
ask sigma_c [MPa] = sigma(extreme = min)
  sign any
expect sigma_t = 53.35 MPa
expect sigma_c = -43.11 MPa
