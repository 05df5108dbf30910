title "Strut of a wall crane: safety against buckling"
topics buckling, trusses, safety
source "Answers: closed form, by Euler's formula."
text """
A wall crane consists of the tie BC and the tubular strut AC, each pinned at both ends. The joint C is held sideways.
Find the force in the strut and its safety factor against buckling. Euler's formula holds above a slenderness of 105.
"""

given F = 12 kN    vary 8 to 18 step 1
given a = 2.4 m    vary 2 to 3 step 0.2
given h = 1.6 m    vary 1.2 to 2 step 0.2
given D = 60.3 mm  vary [48.3, 60.3, 76.1]
given t = 4 mm     vary [3.2, 4]
given E = 210 GPa
check slender = lambda >= 105
require lambda >= 110 and n >= 1.5 and n <= 6

material steel: E = E
section pipe: tube(d = D, t = t)

node A (0, 0)
node B (0, h)
node C (a, h)
truss A-C, B-C
support A: pin
support B: pin
load C: Fy = -F

ask N [kN] = axial(AC)
  prompt "Axial force in the strut"
ask i [mm] = pipe.i_min
  prompt "Radius of gyration of the tube"
ask lambda = length(AC) / i
  prompt "Slenderness of the strut"
ask F_crit [kN] = buckling_load(AC)
  prompt "Euler's load of the strut"
ask n = F_crit / abs(N)
  prompt "Safety factor against buckling"
  mistake F_crit / F "Compare Euler's load with the force in the strut, not with the load on the crane."

# With l = √(a² + h²):  N = −F·l/h;  i = √(D² + (D − 2t)²)/4;  λ = l/i;  F_crit = π²·EI/l²
expect N = -21.633 kN
expect i = 19.955 mm
expect lambda = 144.55
expect F_crit = 70.182 kN
expect n = 3.2442
expect slenderness(AC) = 144.55
