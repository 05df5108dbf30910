"""Bars in tension, trusses and struts."""

from math import cos, degrees, hypot, pi, sin, sqrt

HEB = {  # the weak axis: I in cm⁴, i in cm
    100: (167, 2.53), 120: (318, 3.06), 140: (550, 3.58), 160: (889, 4.05), 180: (1360, 4.57),
    200: (2000, 5.07), 220: (2840, 5.59), 240: (3920, 6.08), 260: (5130, 6.58), 280: (6590, 7.09),
    300: (8560, 7.58), 320: (9240, 7.57), 340: (9690, 7.53), 360: (10140, 7.49), 400: (10820, 7.40),
}  # fmt: skip


def stepped_bar(s, F1, F2, l1, l2, d1, d2, E1, E2):
    N = s.box(
        "N_AB", F2 - F1,
        load_reversed=(F2 + F1, "load_direction term_sign"),
        end_load_forgotten=(-F1, "load_left_out term_left_out"),
    )  # fmt: skip
    A1 = s.step(pi * d1**2 / 4, diameter_as_radius=(pi * d1**2, "radius_for_diameter factor"))
    A2 = s.step(pi * d2**2 / 4, other_diameter=(pi * d1**2 / 4, "wrong_value swapped"))
    sigma1, sigma2 = s.box("sigma_AB", N / A1), s.box("sigma_BC", F2 / A2)
    E1 = s.step(E1, steel_for_aluminium=(E2, "wrong_value swapped"))
    dl1 = s.box("dl_AB", s.route(N * l1 / (E1 * A1), sigma1 * l1 / E1))
    l2 = s.step(l2, whole_length=(l1 + l2, "wrong_value term_left_out lever_arm"))
    dl2 = s.box("dl_BC", s.route(F2 * l2 / (E2 * A2), sigma2 * l2 / E2))
    s.box("u_C", dl1 + dl2, easy=True, magnitudes_added=(abs(dl1) + dl2, "term_sign"))


def bar_with_gap(s, dT, delta, l1, l2, d1, d2, E1, E2, alpha1, alpha2):
    alpha2 = s.step(alpha2, one_alpha=(alpha1, "wrong_value"))
    dl = s.box("dl", (alpha1 * l1 + alpha2 * l2) * dT)
    A1, A2 = s.note(pi * d1**2 / 4), s.note(pi * d2**2 / 4)
    steel = s.note(l1 / (E1 * A1))
    both = s.step(
        steel + l2 / (E2 * A2),
        one_modulus=(steel + l2 / (E1 * A2), "wrong_value"),
        steel_rigid=(l2 / (E2 * A2), "term_left_out"),
    )
    N = s.box(
        "N", -(dl - delta) / both,
        gap_forgotten=(-dl / both, "term_left_out"),
        gap_added=(-(dl + delta) / both, "term_sign"),
    )  # fmt: skip
    s.box("sigma_BC", N / A2)
    s.box("u_B", alpha1 * l1 * dT + N * steel, heat_forgotten=(N * steel, "term_left_out load_left_out"))


def bracket_rod(s, F, a, b, alpha, sigma_y, k, E):
    angle = degrees(alpha) if s.makes("radians", "calculator_radians") else alpha
    sine = s.step(sin(angle), cosine=(cos(angle), "sine_for_cosine"))
    arm = s.step(a + b, short_arm=(b, "lever_arm term_left_out wrong_value"))
    N = s.box("N", F * arm / (a * sine))
    s.box("A_x", N * cos(angle))
    allowed = s.step(sigma_y / k, no_safety=(sigma_y, "factor_left_out wrong_value"))
    area = s.note(abs(N) / allowed)
    d = s.box("d_min", sqrt(4 * area / pi), radius=(sqrt(area / pi), "radius_for_diameter factor"))
    d = s.adopt("d", d)
    length = s.step(a / abs(cos(angle)), beam_length=(a, "wrong_value factor_left_out term_left_out"))
    s.box("dl", N * length / (E * s.note(pi * d**2 / 4)))


def warren_truss(s, F, a, h, A, E):
    l = s.note(hypot(a, h))
    sine, cosine = s.note(h / l), s.note(a / l)
    if s.makes("sine_for_cosine", "sine_for_cosine swapped wrong_value"):
        sine, cosine = cosine, sine
    R = s.step(F / 2, whole_load=(F, "factor factor_left_out wrong_value lever_arm"))
    AD = s.box("N_AD", -R / sine, tension=(R / sine, "sign"))
    AC = s.box("N_AC", -AD * cosine)
    DE = s.box("N_DE", s.route(2 * AD * cosine, -2 * AC), one_diagonal=(AD * cosine, "term_left_out factor"))
    s.box("sigma", max(AD, AC, DE, key=abs) / A, easy=True)
    diagonals, chords = s.note(4 * AD**2 * l), s.note((2 * AC**2 + DE**2) * 2 * a)
    work = s.step(diagonals + chords, top_chord_forgotten=(diagonals + 4 * a * AC**2, "term_left_out"))
    s.box("w", -work / (F * E * A))


def jib_strut(s, F, a, h, D, t, E):
    l = s.note(hypot(a, h))
    N = s.box("N", -F * l / h, cosine=(-F * l / a, "sine_for_cosine swapped wrong_value"))
    I = s.tube_inertia(D, t)
    I, A = s.step(I, polar=(2 * I, "polar_for_axial")), s.note(pi * (D - t) * t)
    i = s.box("i", sqrt(I / A))
    l0 = s.step(l, fixed_end=(0.7 * l, "effective_length"), span=(a, "wrong_value term_left_out"))
    slenderness = s.box("lambda", l0 / i)
    load = s.pi_squared() * E * s.route(I / l0**2, A / slenderness**2)
    load = s.box("F_crit", load, pi_not_squared=(load / pi, "power factor_left_out"))
    s.box("n", load / abs(N), easy=True, by_the_load=(load / F, "wrong_value"))


def heb_column(s, F, l, k, E):
    l0 = s.step(2 * l, pinned=(l, "effective_length"), fixed_end=(0.7 * l, "effective_length"))
    k = s.step(k, no_safety=(1, "factor_left_out"))
    needed = s.box("I_req", k * F * l0**2 / (s.pi_squared() * E))
    size = next((size for size, (I, _) in HEB.items() if needed <= I * 1e4), 400)
    s.word("size", f"HEB {size}")
    I, i = HEB[size]
    s.box("lambda", l0 / (10 * i))
    s.box("n", s.note(s.pi_squared() * E * I * 1e4 / l0**2) / F)


def flat_strut(s, l, b, h, k, E):
    I = s.box(
        "I_min", h * b**3 / 12,
        strong_axis=(b * h**3 / 12, "other_axis swapped other_branch"),
        about_the_edge=(h * b**3 / 3, "factor parallel_axis"),
    )  # fmt: skip
    l0 = s.step(2 * l, pinned=(l, "effective_length"), both_fixed=(l / 2, "effective_length"))
    slenderness = s.box("lambda", l0 / s.note(sqrt(I / (b * h))))
    load = s.box("F_crit", s.pi_squared() * E * s.route(I / l0**2, b * h / slenderness**2))
    s.box("F_allow", load / k, easy=True, no_safety=(load, "factor_left_out"))


SOLUTIONS = (stepped_bar, bar_with_gap, bracket_rod, warren_truss, jib_strut, heb_column, flat_strut)
