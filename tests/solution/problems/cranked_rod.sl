title "A rod bent in plan"
given F = 400 N vary 300 to 500 step 50
given a = 600 mm
given b = 400 mm
given d = 30 mm
given E = 210 GPa
given G = 80 GPa
material steel: E = E, G = G
section rod: circle(d = d)
node A (0, 0, 0)
node B (a, 0, 0)
node C (a, 0, b)
member A-B-C
support A: fixed
load C: Fy = -F
ask w [mm] = displacement_y(C)
