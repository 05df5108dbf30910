title "Timber beam twice as high as wide"
source "Facts and answers: Lord, Richardson, Davison and Dillard, Strength of Materials (Virginia Tech), example 9.5."
text "Find the least width $b$ and height $h = 2b$ of the beam."
given q = 15 kN/m
given l = 10 m
given sigma_allow = 12 MPa
section beam: rectangle(b = b, h = 2 * b)
node A (0)
node B (l)
member A-B
support A: pin
support B: roller
load AB: qy = -q
ask b [mm] = smallest b where abs(sigma(AB)) <= sigma_allow
ask h [mm] = 2 * b
  prompt "Height"
expect b = 286 mm
