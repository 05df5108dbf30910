title "A wall crane"
given F = 20 kN vary 10 to 30 step 2
given b = 2.5 m vary [2.2, 2.5]
given a = 1.5 m vary [1.2, 1.5, 1.8]
given A = 600 mm^2
given E = 210 GPa
material steel: E = E
section bar: properties(A = A)
node A (0, 0)
node B (0, a)
node C (b, 0)
truss A-C, B-C
support A: pin
support B: pin
load C: Fy = -F
ask w [mm] = displacement_y(C)
ask u [mm] = displacement_x(C)
