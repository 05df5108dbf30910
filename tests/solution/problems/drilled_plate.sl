title "A plate with a hole"
source "Strength of Materials (EngineeringMechanicsOER/StrengthBook), example 5.1"
given P = 50 kN vary 30 to 70 step 5
given K = 2.525
section net: rectangle(b = 15 mm, h = 100 mm - 20 mm)
ask s_avg [MPa] = sigma(cut(net, N = P))
ask s_max [MPa] = sigma(cut(net, N = P), notch = K)
expect s_avg = 41.7 MPa
expect s_max = 105 MPa
