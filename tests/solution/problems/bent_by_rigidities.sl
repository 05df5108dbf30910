title "A bent cantilever, by its rigidities"
source "Closed form: F (a³ + b³)/3EI + F a b²/GJ"
given F = 1 kN   vary 1 to 3 step 1
given a = 1 m
given b = 0.5 m
section bar: properties(EI = 100 kN*m^2, GJ = 80 kN*m^2)
node A (0, 0, 0)
node B (a, 0, 0)
node C (a, 0, b)
member A-B-C
support A: fixed
load C: Fy = -F
ask w [mm] = displacement_y(C)
ask theta [rad/m] = twist_rate(AB)
ask phi [rad] = twist(AB)
expect w = -6.875 mm
