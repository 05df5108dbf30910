title "Sizing a triangular bar"
source "Closed form: W = b h²/24, and τ = 3V/2A at half the height"
given F = 3 kN   vary 2 to 5 step 0.5
given l = 1 m
given sigma_allow = 120 MPa
section bar: parts(polygon([0, -a/2], [0, a/2], [a, 0]))
node A (0, 0)
node B (l, 0)
member A-B
support A: fixed
load B: Fy = -F
ask a [mm] = smallest a where abs(sigma(AB)) <= sigma_allow
ask tau_max [MPa] = tau(A)
expect a = 84.34 mm
expect tau_max = 1.265 MPa
