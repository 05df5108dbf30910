title "Post with a curved arm"
source "Closed form: u = F R (R^2/2 + R h + h^2/2) / (E I) along x"
given F = 300 N vary 200 to 400 step 50
given R = 0.4 m
given h = 1.2 m vary 1 to 1.5 step 0.1
material steel: E = 200 GPa
section bar: tube(d = 50 mm, t = 4 mm)
node A (0, 0)
node B (0, h)
node C (R, h + R)
member A-B
arc B-C: centre = [R, h]
support A: fixed
load C: Fy = -F
neglect axial_strain, shear
ask u [mm] = displacement_x(C)
  method castigliano
ask U [J] = strain_energy()
ask s [MPa] = sigma(BC at B, extreme = min)
expect u = 4.985 mm
