title "Davit: displacements of a bent cantilever"
topics deflection, frames, energy_methods
source "Answers: closed form, by the unit-load method."
text """
A davit is bent from one steel tube, fixed at A and loaded at C. Find how its end moves, by the unit-load method or by
Castigliano's theorem. Count bending only.
"""

given F = 3 kN      vary 2 to 4.5 step 0.25
given h = 2.4 m     vary 2 to 3 step 0.2
given a = 1.2 m     vary 0.9 to 1.5 step 0.1
given D = 139.7 mm  vary [139.7, 168.3]
given t = 5 mm      vary [5, 6.3]
given E = 210 GPa

material steel: E = E
section pipe: tube(d = D, t = t)
neglect axial_strain

node A (0, 0)
node B (0, h)
node C (a, h)
member A-B-C
support A: fixed
load C: Fy = -F

ask Iz [cm^4] = pipe.Iz
  prompt "Second moment of area"
  mistake pipe.J "That is the polar second moment; bending needs the one about a diameter."
ask phi_B [mrad] = rotation_z(B)
  prompt "Rotation of the corner B"
  method unit_load
ask u_C [mm] = displacement_x(C)
  prompt "Horizontal displacement of C"
  method unit_load
ask w_C [mm] = displacement_y(C)
  prompt "Vertical displacement of C"
  method unit_load
  points 2
  mistake -F * a^3 / (3 * E * Iz) "The post bends too, and turns the whole arm with it."

# φ_B = −F·a·h/EI;  u_C = F·a·h²/2EI;  w_C = −F·a²·(a + 3h)/3EI
expect Iz = 480.54 cm^4
expect phi_B = -8.5618 mrad
expect u_C = 10.274 mm
expect w_C = -11.986 mm
