title "Sizing a strut by Euler or Tetmajer"
source "Closed form: (310 MPa − 1.14 MPa·4l/d)·πd²/4 = 3F"
given F = 143.2 kN vary 20 to 200 step 10
given l = 1 m vary 1 to 2 step 0.5
material steel: E = 210 GPa
section bar: circle(d = d)
node A (0)
node B (l)
truss A-B
support A: pin
support B: roller
load B: Fx = -F
ask d [mm] = smallest d where buckling_load(AB, tetmajer = [310 MPa, 1.14 MPa], limit = 105, crushing = 240 MPa) >= 3 * F
expect d = 50.00 mm
