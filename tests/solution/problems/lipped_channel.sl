title "The shear centre of a lipped channel"
source "Closed form (Roark): e = b (3h²b + 6h²c − 8c³)/(h³ + 6h²b + 6h²c + 8c³ − 12hc²), with h = 100, b = 50, c = 20"
given t = 2 mm   vary 1 to 3 step 1
given V = 5 kN
section thin: plates([-50 mm - t/2, -t/2, 50 mm + t/2, t/2],
  [50 mm - t/2, t/2, 50 mm + t/2, 50 mm + t/2], [-50 mm - t/2, t/2, -50 mm + t/2, 50 mm + t/2],
  [30 mm, 50 mm - t/2, 50 mm - t/2, 50 mm + t/2], [-50 mm + t/2, 50 mm - t/2, -30 mm, 50 mm + t/2])
ask zs [mm] = thin.zs
ask ys [mm] = thin.ys
ask q [N/mm] = shear_flow(cut(thin, Vy = V, Vz = V/2), y = 50 mm, z = 0)
expect zs + thin.zc = -27.55 mm
