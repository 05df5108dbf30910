title "The largest deflection under a force off centre"
given F = 20 kN vary 10 to 30 step 2
given a = 1.5 m vary [1.2, 1.5, 1.8]
given b = 2.5 m vary [2.2, 2.5]
material steel: E = E
section beam: properties(Iz = I)
given E = 210 GPa
given I = 2500 cm^4 vary [2000, 2500]
node A (0)
node B (a + b)
member A-B
support A: pin
support B: roller
load AB at b: Fy = -F
ask w_F [mm] = displacement_y(AB at b)
ask x_m [m] = position(displacement_y(AB))
ask w_max [mm] = displacement_y(AB)
