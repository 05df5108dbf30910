title "Free-standing column: the lightest HEB profile"
topics buckling, sizing, rolled_profiles
source "Answers: closed form, by Euler's formula, with the properties from the HEB table."
text """
A steel column is fixed at A and free at B, where it carries the force $F$. Choose the lightest HEB profile that gives the
safety factor {k} against buckling. Then find its slenderness, to confirm that it is above 105, where Euler's formula
holds.
"""

given F = 150 kN  vary 80 to 260 step 10
given l = 3.5 m   vary 3 to 5 step 0.25
given k = 3       vary [2.5, 3, 3.5]
given E = 210 GPa
check slender = lambda >= 105
require lambda >= 110
# Tables round the second moment differently, so the choice must not be a near thing.
require (size with (k = 0.995 * k)) == (size with (k = 1.005 * k))

material steel: E = E
section column: rolled(size)

node A (0, 0)
node B (0, l)
member A-B
support A: fixed
load B: Fy = -F

ask I_req [cm^4] = k * F * (2 * l)^2 / (pi^2 * E)
  prompt "Required second moment of area"
  mistake k * F * l^2 / (pi^2 * E) "A column with a free end buckles over twice its length."
ask size = smallest size from HEB where column.Iy >= I_req
  prompt "Lightest HEB profile"
ask lambda = slenderness(AB, K = 2)
  prompt "Its slenderness"
  mistake 2 * l / column.iz "A column buckles about its weak axis."
ask n = buckling_load(AB, K = 2) / F
  prompt "Its safety factor against buckling"

# I_req = k·F·(2l)²/(π²·E);  about its weak axis HEB 180 has 1363 cm⁴ (A = 65.25 cm²), and HEB 160 only 889.2 cm⁴
expect I_req = 1063.9 cm^4
expect size = "HEB 180"
expect lambda = 153.16
expect n = 3.8435
