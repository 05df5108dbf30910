title "Table cases in plain numbers"
material s: E = 200 GPa
section b: properties(Iz = 5000 cm^4)
node A (0)
node B (3 m)
member A-B
support A: fixed
load AB: qy = -4 kN/m
load AB at 2 m: Fy = -6 kN
ask w [mm] = displacement_y(B)
