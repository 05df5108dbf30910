title "Round bar with a lever"
text "The round bar AB is fixed at A. It carries $F$ on the stiff lever BC, and is pulled by $H$. Check it by the Tresca theory."
given F = 1.6 kN    vary 1 to 2.4 step 0.1
given H = 18 kN     vary 12 to 30 step 2
given l = 400 mm    vary 300 to 500 step 25
given e = 260 mm    vary 180 to 280 step 20
given d = 42 mm     vary [40, 42, 45, 48]
given sigma_y = 295 MPa

section bar: circle(d = d)
neglect shear
node A (0, 0, 0)
node B (l, 0, 0)
node C (l, 0, e)
member A-B
rigid B-C
support A: fixed
load B: Fx = H
load C: Fy = -F

ask sigma [MPa] = sigma(A, extreme = max)
ask tau [MPa] = tau(A)
ask sigma_eq [MPa] = equivalent(tresca, A)
ask n = sigma_y / sigma_eq
