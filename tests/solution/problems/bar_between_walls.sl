title "A stepped bar between walls"
given F = 20 kN vary 10 to 30 step 2
given a = 1.5 m vary [1.2, 1.5, 1.8]
given b = 2.5 m vary [2.2, 2.5]
given A = 600 mm^2
material steel: E = 210 GPa
section thick: properties(A = 2 * A)
section thin: properties(A = A)
node A (0)
node B (a)
node C (a + b)
member A-B: section = thick
member B-C: section = thin
support A: fixed
support C: fixed
load B: Fx = F
ask N_1 [kN] = axial(AB)
ask N_2 [kN] = axial(BC)
ask u [mm] = displacement_x(B)
