title "Two boards nailed into a tee"
given V = 3 kN
given F_nail = 900 N
section beam: tee(b = 200 mm, h = 250 mm, tf = 50 mm, tw = 50 mm)
ask q [kN/m] = shear_flow(cut(beam, V = V), y = beam.top - 50 mm)
ask s [mm] = fastener_spacing(q, F_nail, rows = 2)
# I = 113.54e6 mm⁴ and S = 10000 mm² · 62.5 mm.
expect s = 2 * 900 N * 113.54e6 mm^4 / (3 kN * 625e3 mm^3) within 0.01%
