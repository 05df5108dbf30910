title "Beam with an end moment: the elastic curve"
topics deflection, bending
source "Answers: closed form, by integrating EI·w″ = M."
text """
A simply supported beam carries only the moment $M$ at its end B. Integrate the equation of the elastic curve to find
the slopes at the supports, and the place and size of the largest deflection.
"""

given M = 20 kN*m     vary 12 to 30 step 1
given l = 5 m         vary 4 to 7 step 0.25
given Iz = 1943 cm^4  vary [1943, 2772, 3892]
given E = 210 GPa

material steel: E = E
section beam: properties(Iz = Iz)

node A (0)
node B (l)
member A-B
support A: pin
support B: roller
load B: Mz = M

ask R_A [kN] = reaction_y(A)
  prompt "Reaction at A"
ask phi_A [mrad] = rotation_z(A)
  prompt "Slope at A"
  method integration
ask phi_B [mrad] = rotation_z(B)
  prompt "Slope at B"
  method integration
ask x [m] = position(displacement_y(AB))
  prompt "Distance from A to the largest deflection"
  method integration
ask w [mm] = displacement_y(AB at x)
  prompt "Largest deflection"
  method integration
  mistake displacement_y(AB at l / 2) "That is the deflection at midspan; the largest lies where the slope is zero." credit 50%

# φ_A = −M·l/6EI;  φ_B = M·l/3EI;  x = l/√3;  w = −M·l²/(9√3·EI)
expect R_A = 4.00 kN
expect phi_A = -4.0847 mrad
expect phi_B = 8.1693 mrad
expect x = 2.8868 m
expect w = -7.8609 mm
