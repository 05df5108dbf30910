title "A closed frame"
given q = 12 kN/m vary 8 to 14 step 1
given l = 4 m vary 3 to 5 step 0.5
given h = 3 m vary [2.6, 3]
neglect axial_strain
node A (0, 0)
node B (l, 0)
node C (l, h)
node D (0, h)
member A-B-C, D-C, A-D
support A: pin
support B: roller
load DC: qy = -q
ask M_D [kN*m] = bending_z(DC at D)
ask M_m [kN*m] = bending_z(DC at l / 2)
