title "Rigid beam on an inclined rod"
text """
The rigid beam AC is pinned at A and held at B by the round steel rod BD, which rises at the angle $\alpha$ to the beam.
Find the force in the rod and the diameter that it needs. Adopt one in whole millimetres, and find its elongation.
"""
given F = 24 kN       vary 16 to 40 step 1
given a = 1.6 m       vary 1.2 to 2 step 0.1
given b = 0.7 m       vary 0.5 to 1 step 0.1
given alpha = 35 deg  vary [25, 30, 35, 40]
given sigma_y = 235 MPa
given k = 1.5         vary [1.5, 1.8]
given E = 210 GPa

material steel: E = E
section rod: circle(d = d)
node A (0, 0)
node B (a, 0)
node C (a + b, 0)
node D (0, a * tan(alpha))
rigid A-B-C
truss B-D
support A: pin
support D: pin
load C: Fy = -F

ask N [kN] = axial(BD)
ask A_x [kN] = reaction_x(A)
ask d_min [mm] = smallest d where sigma(BD) <= sigma_y / k
ask d [mm] = round_up(d_min, 1 mm)
ask dl [mm] = elongation(BD)
