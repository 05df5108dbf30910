title "Short pier under an eccentric force"
topics eccentric_loading, axial, skew_bending
source "Answers: closed form."
text """
A short rectangular pier carries the compressive force $F$ at a point that is $e_y$ from the centroid along the side $h$,
and $e_z$ along the side $b$.
Find the stresses at the worst corners, as if the material could take tension. Masonry cannot:
does the force lie within the core of the section?
"""

given F = 400 kN   vary 300 to 600 step 25
given e_y = 80 mm  vary 30 to 100 step 10
given e_z = 40 mm  vary 20 to 50 step 10
given b = 380 mm   vary [380, 510]
given h = 640 mm   vary [640, 770]
require abs(sigma_max) >= 0.1 * abs(sigma_0)  # not on the edge of the core

section pier: rectangle(b = b, h = h)
let loaded = cut(pier, N = -F, Mz = F * e_y, My = -F * e_z)
let sigma_0 [MPa] = -F / pier.A

ask A [cm^2] = pier.A
  prompt "Area"
ask Wz [cm^3] = pier.Wz
  prompt "Section modulus about $z$"
ask Wy [cm^3] = pier.Wy
  prompt "Section modulus about $y$"
ask sigma_min [MPa] = sigma(loaded, extreme = min)
  prompt "Stress at the corner nearest the force"
  mistake sigma_0 * (1 + 6 * e_y / h) "The force is off both axes, so it bends the pier about both."
ask sigma_max [MPa] = sigma(loaded, extreme = max)
  prompt "Stress at the opposite corner"
  tolerance 1%, 0.005 MPa
check compressed = sigma_max <= 0
ask inside = compressed
  prompt "Is the force within the core?"
  carry yes

# Wz = b·h²/6;  Wy = h·b²/6;  σ = −F/(b·h) · (1 ± 6e_y/h ± 6e_z/b)
expect A = 2432.0 cm^2
expect Wz = 25941 cm^3
expect Wy = 15403 cm^3
expect sigma_min = -3.9171 MPa
expect sigma_max = 0.6276 MPa
expect not inside
