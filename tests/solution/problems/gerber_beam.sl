title "A hinged beam, by integration"
given q = 12 kN/m vary 8 to 14 step 1
given a = 1.5 m vary [1.2, 1.5, 1.8]
given b = 2.5 m vary [2.2, 2.5]
material steel: E = E
section beam: properties(Iz = I)
given E = 210 GPa
given I = 2500 cm^4 vary [2000, 2500]
node A (0)
node B (a)
node C (a + b)
member A-B-C
hinge B
support A: fixed
support C: roller
load BC: qy = -q
ask w [mm] = displacement_y(B)
  method integration
ask phi [mrad] = rotation_z(BC at B)
  method integration
