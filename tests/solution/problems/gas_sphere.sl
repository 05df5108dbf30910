title "Spherical vessel"
source "Strength of Materials (EngineeringMechanicsOER/StrengthBook), example 13.3"
given D = 4 m vary 3 to 6 step 0.5
given t = 25 mm vary 20 to 30 step 1
material steel: strength = 250 MPa
ask p [MPa] = largest p where safety(tresca, sphere(d = D - 2 * t, t = t, p = p)) >= 2.5
expect p = 2.53 MPa
