title "A W shape under a tilted moment"
source "Strength of Materials (Virginia Tech), example 9.7"
given M = 25 kip*ft   vary 20 to 30 step 5
given alpha = 40 deg
section beam: rolled("W14x43")
let loaded = cut(beam, My = M * sin(alpha), Mz = M * cos(alpha))
ask sigma_max [ksi] = sigma(loaded, extreme = max)
ask beta [deg] = neutral_angle(loaded)
expect sigma_max = 20.8 ksi within 0.5%
expect beta = 82.8 deg
