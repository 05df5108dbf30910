title "A cantilever of two sections"
given F = 20 kN vary 10 to 30 step 2
given a = 1.5 m vary [1.2, 1.5, 1.8]
given E = 210 GPa
given I = 2500 cm^4
material steel: E = E
section thick: properties(Iz = 2 * I)
section thin: properties(Iz = I)
node A (0)
node B (a)
node C (2 * a)
member A-B: section = thick
member B-C: section = thin
support A: fixed
load C: Fy = -F
ask w [mm] = displacement_y(C)
