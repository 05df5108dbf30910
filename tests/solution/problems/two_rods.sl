title "Steel tube welded to a copper rod"
source "Facts and answers: Lord, Richardson, Davison and Dillard, Strength of Materials (Virginia Tech), example 5.4."
text "The tube AB is steel, and the rod BD is copper. Find the change of length of the whole bar, and the largest stress."
given F1 = 60 kip
given F2 = 80 kip
material steel: E = 29000 ksi
material copper: E = 17000 ksi
section pipe: tube(d = 4 in, bore = 2 in)
section rod: circle(d = 5 in)
node A (0)
node B (9 in)
node C (13 in)
node D (23 in)
member A-B: section = pipe, material = steel
member B-C-D: section = rod, material = copper
support D: fixed
load A: Fx = -F1
load C: Fx = F2
ask dl [in] = elongation(AB) + elongation(BC) + elongation(CD)
  prompt "Change of length of the whole bar"
ask sigma_max [ksi] = sigma(extreme = max)
expect dl = 0.002 in
