title "Floor beam: the lightest IPE profile"
topics bending, sizing, rolled_profiles, reactions
source "Answers: closed form, with the section modulus from the IPE table."
text """
A simply supported steel beam carries the uniform load $q$ over the length $a$ next to A. Choose the lightest IPE
profile for which the bending stress stays within {sigma_allow}. Neglect the beam's own weight; the floor keeps it from
buckling sideways.
"""

given q = 24 kN/m            vary 12 to 36 step 2
given l = 6 m                vary 5 to 7 step 0.5
given a = 3.5 m              vary 2.5 to 4 step 0.25
given sigma_allow = 160 MPa  vary [140, 160]
require a <= 0.65 * l  # the largest moment is clearly not the one at midspan
# Tables round the modulus differently, so the choice must not be a near thing.
require (size with (sigma_allow = 0.995 * sigma_allow)) == (size with (sigma_allow = 1.005 * sigma_allow))

section beam: rolled(size)

node A (0)
node B (l)
member A-B
support A: pin
support B: roller
load AB from 0 to a: qy = -q

ask R_A [kN] = reaction_y(A)
  prompt "Reaction at A"
ask M [kN*m] = bending_z(AB)
  prompt "Largest bending moment"
  mistake bending_z(AB at l / 2) "The moment peaks where the shear force is zero, which is not at midspan."
ask W_req [cm^3] = M / sigma_allow
  prompt "Required section modulus"
ask size = smallest size from IPE where abs(sigma(AB)) <= sigma_allow
  prompt "Lightest IPE profile"
ask sigma [MPa] = abs(sigma(AB))
  prompt "Largest bending stress in that profile"

# R_A = q·a·(1 − a/2l);  M = R_A²/2q;  IPE 300 has W = 557.1 cm³, and IPE 270 only 428.9 cm³
expect R_A = 59.50 kN
expect M = 73.755 kN*m
expect W_req = 460.97 cm^3
expect size = "IPE 300"
expect sigma = 132.39 MPa
