title "The lightest W shape"
source "Strength of Materials (Virginia Tech), example 11.9, which chooses among these"
given F = 100 kN   vary 80 to 120 step 10
given q = 5 kN/m
given l = 10 m
material steel: E = 210 GPa
section beam: rolled(size)
node A (0, 0)
node B (l/2, 0)
node C (l, 0)
member A-B-C
support A: pin
support C: roller
load B: Fy = -F
load AB: qy = -q
load BC: qy = -q
ask size = smallest size from ["W310x158", "W360x134", "W460x113", "W530x101", "W610x125"] where abs(sigma(B)) <= 150 MPa and abs(displacement_y(B)) <= 40 mm
ask tau_max [MPa] = tau(A)
expect size = "W530x101"
