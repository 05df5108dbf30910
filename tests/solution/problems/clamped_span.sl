title "A span clamped at both ends"
given F = 20 kN vary 10 to 30 step 2
given a = 1.5 m vary [1.2, 1.5, 1.8]
given b = 2.5 m vary [2.2, 2.5]
material steel: E = E
section beam: properties(Iz = I)
given E = 210 GPa
given I = 2500 cm^4 vary [2000, 2500]
node A (0)
node C (a)
node B (a + b)
member A-C-B
support A: fixed
support B: fixed
load C: Fy = -F
ask M_A [kN*m] = bending_z(A)
ask M_C [kN*m] = bending_z(C)
ask w [mm] = displacement_y(C)
