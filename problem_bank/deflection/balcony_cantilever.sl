title "Cantilever: deflection by superposition"
topics deflection, bending, stiffness, rolled_profiles
source "Answers: closed form, with the second moment from the HEA table."
text """
A steel cantilever of the profile {size}, bent about its strong axis, carries the uniform load $q$ from A to B and the
force $F$ at its free end C. Find the slope and the deflections. The end may sink by no more than 1/250 of the whole length.
"""

given q = 8 kN/m         vary 5 to 12 step 1
given F = 5 kN           vary 3 to 8 step 0.5
given a = 1.6 m          vary 1.4 to 2 step 0.2
given b = 0.8 m          vary 0.6 to 1 step 0.2
given size = "HEA 160"   vary ["HEA 160", "HEA 180"]
given Iz = 1673 cm^4     vary [1673, 2510] with size
given E = 210 GPa

material steel: E = E
section beam: rolled(size)

node A (0)
node B (a)
node C (a + b)
member A-B-C
support A: fixed
load AB: qy = -q
load C: Fy = -F

ask w_F [mm] = displacement_y(C) with (q = 0)
  prompt "Deflection of C under $F$ alone"
  method table
  sign any
ask w_q [mm] = displacement_y(C) with (F = 0)
  prompt "Deflection of C under $q$ alone"
  method table
  sign any
  mistake q * a^4 / (8 * E * Iz) "That is the deflection of B. The unloaded part BC stays straight, but slopes." credit 25%
ask w [mm] = abs(w_F) + abs(w_q)
  prompt "Deflection of C under both"
  sign any
ask phi [mrad] = rotation_z(C)
  prompt "Slope at C under both"
  method table
  sign any
check stiff = w <= (a + b) / 250
ask holds = stiff
  prompt "Is the beam stiff enough?"
  carry yes

# With l = a + b:  w_F = F·l³/3EI;  w_q = q·a³·(3a + 4b)/24EI;  φ = F·l²/2EI + q·a³/6EI
expect abs(w_F) = 6.5579 mm
expect abs(w_q) = 3.1089 mm
expect abs(w) = 9.6669 mm
expect abs(phi) = 5.6532 mrad
expect not holds
