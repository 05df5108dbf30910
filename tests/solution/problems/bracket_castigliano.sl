title "A bracket, by Castigliano"
given F = 20 kN vary 10 to 30 step 2
given a = 1.5 m vary [1.2, 1.5, 1.8]
given h = 3 m vary [2.6, 3]
material steel: E = E
section beam: properties(Iz = I)
given E = 210 GPa
given I = 2500 cm^4 vary [2000, 2500]
neglect axial_strain
node A (0, 0)
node B (0, h)
node C (a, h)
member A-B-C
support A: fixed
load C: Fy = -F
ask w [mm] = displacement_y(C)
  method castigliano
ask u [mm] = displacement_x(C)
  method castigliano
