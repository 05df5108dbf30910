title "A beam in plain numbers, by integration"
material steel: E = 200 GPa
section beam: properties(Iz = 8000 cm^4)
given F = 30 kN vary 20 to 40 step 5
node A (0)
node B (6 m)
node C (8 m)
member A-B-C
support A: pin
support B: roller
load AB from 1 m to 4 m: qy = -10 kN/m
load AB at 5 m: Mz = 15 kN*m
load C: Fy = -F
ask w_C [mm] = displacement_y(C)
  method integration
ask w_3 [mm] = displacement_y(AB at 3 m)
  method integration
