title "Square, triangle and hole"
source "Strength of Materials (Virginia Tech), examples 8.3 and 8.6; its Iy of 442.5 in^4 is a slip"
given a = 8 in   vary 7 to 9 step 1
given c = 6 in   vary 3 to 6 step 1
given d = 4 in
section area: parts(plate(0, -a, a, 0), polygon([0, 0], [a, 0], [a, c]), holes = [disc(a/2, -a/2, d)])
ask yc [in] = area.yc
ask zc [in] = area.zc
ask Iz [in^4] = area.Iz
ask Iy [in^4] = area.Iy
ask I1 [in^4] = area.I1
expect yc = 4.42 in within 0.2%
expect zc = -2.09 in
expect Iy = 965.9 in^4
