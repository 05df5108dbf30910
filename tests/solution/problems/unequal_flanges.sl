title "I-section with unequal flanges"
source "Facts and answers: Lord, Richardson, Davison and Dillard, Strength of Materials (Virginia Tech), example 8.5."
text "Find the centroid of the section, and its second moments about the centroidal axes."
section beam: plates([0 mm, -50 mm, 40 mm, 50 mm], [40 mm, -10 mm, 180 mm, 10 mm], [180 mm, -90 mm, 220 mm, 90 mm])
ask y_c [mm] = beam.bottom
ask Iz [mm^4] = beam.Iz
ask Iy [mm^4] = beam.Iy
expect y_c = 130.57 mm
expect Iz = 90.86e6 mm^4
expect Iy = 22.867e6 mm^4
