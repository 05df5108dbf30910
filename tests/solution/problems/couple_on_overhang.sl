title "Couple at the end of an overhang"
source "Facts and answers: Budapest University of Technology and Economics, SziltanPython, example 2.1."
text "Find the largest deflection between the supports, where it is, and the slope at C."
given M = 2 N*m
given l = 1 m
given E = 200 GPa
given I = 750 mm^4
material steel: E = E
section bar: properties(Iz = I)
node C (0)
node B (l)
node A (2 * l)
member C-B-A
support C: pin
support B: roller
load A: Mz = -M
ask w [mm] = displacement_y(CB)
ask x_0 [m] = position(displacement_y(CB))
ask phi_C [deg] = rotation_z(C)
expect w = 0.85533 mm
expect x_0 = 0.57735 m
expect phi_C = 0.12732 deg
