title "A cantilever that bends askew"
given F = 10 kN
given q = 5 kN/m
given l = 4 m
given a = 1 m
given E = 210 GPa
material s: E = E, nu = 0.3, alpha = 12e-6 1/K
section b: angle(b = 80 mm, h = 120 mm, t = 10 mm)
node A (0)
node B (a)
member A-B
support A: fixed
load B: Fy = -F
ask v [mm] = displacement_y(B)
ask w [mm] = displacement_z(B)
