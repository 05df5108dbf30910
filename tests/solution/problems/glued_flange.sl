title "First moments of a T-section"
source "Facts and answers: Lord, Richardson, Davison and Dillard, Strength of Materials (Virginia Tech), example 10.2."
text "Find the first moment of the area above the neutral axis, and that of the flange alone."
given b = 10 in
given h = 12 in
given t_f = 3 in
given t_w = 2 in
section beam: tee(b = b, h = h, tf = t_f, tw = t_w)
ask S_0 [in^3] = first_moment(beam, 0 in)
  prompt "First moment of the area above the neutral axis"
ask S_f [in^3] = first_moment(beam, beam.top - t_f)
  prompt "First moment of the flange"
expect S_0 = 68.1 in^3
expect S_f = 67.5 in^3
