title "Reinforced concrete post"
source "Strength of Materials (Virginia Tech), example 5.8"
given F = 70 kip   vary 50 to 90 step 5
given a = 6 in
given d = 0.5 in
given l = 20 ft
material concrete: E = 4000 ksi
material steel: E = 30000 ksi
section post: parts(plate(-a/2, -a/2, a/2, a/2),
  disc(a/3, -a/3, d, material = steel), disc(a/3, 0, d, material = steel), disc(a/3, a/3, d, material = steel),
  disc(-a/3, -a/3, d, material = steel), disc(-a/3, 0, d, material = steel), disc(-a/3, a/3, d, material = steel),
  material = concrete)
node A (0, 0)
node B (0, l)
member A-B
support A: fixed
load B: Fy = -F
ask sigma_s [ksi] = sigma(AB, material = steel)
ask sigma_c [ksi] = sigma(AB, material = concrete)
ask dl [in] = elongation(AB)
expect sigma_s = -12.0 ksi
expect sigma_c = -1.60 ksi
expect dl = -0.09620 in
