title "A column that is braced about its weak axis"
source "Strength of Materials (EngineeringMechanicsOER/StrengthBook), example 15.3. Johnson's load: closed form"
given L = 25 ft vary 20 to 40 step 2.5
material steel: E = 29000 ksi
section column: properties(A = 14.6 in^2, Iz = 391 in^4, Iy = 56.3 in^4)
node A (0, 0)
node B (0, L)
member A-B
support A: fixed
support B: holds(ux)
load B: Fy = -650 kip
ask P_z [kip] = buckling_load(AB, axis = z)
ask P_y [kip] = buckling_load(AB, axis = y, length = L / 2)
ask lambda_y = slenderness(AB, axis = y, length = L / 2)
ask P_J [kip] = buckling_load(AB, axis = y, length = L / 2, johnson = 50 ksi)
expect P_z = 2538 kip
expect P_y = 716 kip
expect P_J = 544.0 kip
