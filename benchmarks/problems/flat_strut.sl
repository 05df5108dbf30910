title "Strut of rectangular section"
text "The strut is fixed at A and free at B. Find the force that it may carry with the safety factor {k} against buckling."
given l = 1.4 m     vary 1.1 to 1.9 step 0.05
given b = 36 mm     vary 30 to 44 step 2
given h = 55 mm     vary 50 to 70 step 5
given k = 3         vary [2.5, 3, 3.5]
given E = 210 GPa

material steel: E = E
section bar: rectangle(b = b, h = h)
node A (0, 0)
node B (0, l)
member A-B
support A: fixed
load B: Fy = -1 kN

ask I_min [cm^4] = bar.I2
ask lambda = slenderness(AB, K = 2)
ask F_crit [kN] = buckling_load(AB, K = 2)
ask F_allow [kN] = F_crit / k
