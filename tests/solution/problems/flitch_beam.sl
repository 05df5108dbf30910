title "Timber between two steel plates"
source "Closed form: the transformed section"
given q = 6 kN/m   vary 4 to 8 step 0.5
given l = 4 m
given b = 100 mm   vary 80 to 120 step 20
given h = 200 mm
given t = 8 mm
material timber: E = 10 GPa, strength = 12 MPa
material steel: E = 200 GPa, strength = 235 MPa
section beam: parts(plate(0, -b/2, h, b/2, material = timber),
  plate(-t, -b/2, 0, b/2, material = steel), plate(h, -b/2, h + t, b/2, material = steel))
node A (0, 0)
node B (l, 0)
member A-B
support A: pin
support B: roller
load AB: qy = -q
let P = point(A, y = h/2, material = timber)
ask I [cm^4] = beam.Iz
ask sigma_t [MPa] = sigma(AB, material = timber)
ask sigma_s [MPa] = sigma(AB, material = steel)
ask tau_P [MPa] = tau(P)
ask tau_t [MPa] = tau(AB, material = timber)
ask n = safety(rankine, AB, neglect = shear)
ask w [mm] = displacement_y(AB at l/2)
expect I = 41295 cm^4
expect sigma_t = 2.906 MPa
expect sigma_s = 62.77 MPa
expect tau_P = 0.4835 MPa
expect n = 3.744
expect w = -4.843 mm
