"""Beams and frames: reactions, internal forces, bending stresses and deflections."""

from math import cos, degrees, hypot, sin

IPE = {  # W in cm³
    80: 20.0, 100: 34.2, 120: 53.0, 140: 77.3, 160: 109, 180: 146, 200: 194, 220: 252, 240: 324,
    270: 429, 300: 557, 330: 713, 360: 904, 400: 1160, 450: 1500, 500: 1930, 550: 2440, 600: 3070,
}  # fmt: skip


def overhanging_beam(s, q, l, c):
    total = s.note(q * (l + c))
    R_B = s.box(
        "R_B", total * (l + c) / 2 / l,
        resultant_at_midspan=(total / 2, "lever_arm wrong_value"),
        overhang_forgotten=(q * l / 2, "load_left_out term_left_out"),
    )  # fmt: skip
    V = s.box("V", total - R_B)
    s.box("M_B", -q * c**2 / 2, whole_arm=(-q * c**2, "lever_arm factor"), sagging=(q * c**2 / 2, "sign"))
    x = s.box("x", V / q, easy=True)
    s.box("M", s.route(V * x - q * x**2 / 2, V**2 / (2 * q)), no_load=(V * x, "term_left_out factor"))


def floor_beam(s, q, l, a, sigma_allow):
    arm = s.step(
        l - a / 2,
        resultant_at_midspan=(l / 2, "lever_arm wrong_value"),
        other_support=(a / 2, "lever_arm wrong_value swapped"),
        resultant_at_end=(l - a, "lever_arm factor"),
    )
    R = s.box("R_A", q * a * arm / l)
    x = s.note(R / q)
    M = s.box("M", s.route(R * x - q * x**2 / 2, R**2 / (2 * q)), table_formula=(q * l**2 / 8, "wrong_value"))
    W = s.box("W_req", M / sigma_allow, easy=True)
    size = next((size for size, modulus in IPE.items() if modulus * 1e3 >= W), 600)
    s.word("size", f"IPE {size}")
    s.box("sigma", M / (IPE[size] * 1e3))


def gable_frame(s, F, q, a, h, f):
    Q = s.step(q * hypot(a, f), per_plan_length=(q * a, "wrong_value term_left_out factor_left_out"))
    arm = s.step(h, arm_to_ridge=(h + f, "lever_arm wrong_value"))
    turn = s.step(F * arm, force_reversed=(-F * arm, "load_direction term_sign"))
    B_y = s.box("B_y", (2 * Q * a + turn) / (2 * a))
    s.box("A_y", 2 * Q - B_y)
    rafter = s.step(Q * a / 2, rafter_forgotten=(0, "term_left_out load_left_out"))
    B_x = s.box("B_x", -(B_y * a - rafter) / (h + f))
    s.box("A_x", -F - B_x, easy=True, sign_of_B=(-F + B_x, "term_sign"))
    s.box("M_D", s.magnitude(B_x * h), arm_of_knee=(B_x * (h + f), "lever_arm wrong_value"))


def two_loads(s, F, q, a, l, b, h):
    share = s.step(F * (l - a) / l, near_arm=(F * a / l, "lever_arm wrong_value swapped"))
    R_A = s.box("R_A", share + q * l / 2, q_forgotten=(share, "load_left_out term_left_out"))
    R_B = s.box("R_B", F + q * l - R_A)
    M = s.box(
        "M_C", s.route(R_A * a - q * a**2 / 2, R_B * (l - a) - q * (l - a) ** 2 / 2),
        whole_arm=(R_A * a - q * a**2, "lever_arm factor"),
        load_added=(R_A * a + q * a**2 / 2, "term_sign load_direction"),
    )  # fmt: skip
    W = s.step(b * h**2 / 6, laid_flat=(h * b**2 / 6, "other_axis swapped"), twelve=(b * h**2 / 12, "factor"))
    s.box("sigma", M / W)
    s.box("tau", s.magnitude(1.5 * R_A / (b * h)), mean_shear=(R_A / (b * h), "factor factor_left_out"))


def tee_cantilever(s, F, q, l, b, h, tf, tw):
    M = s.box(
        "M", -F * l - q * l**2 / 2,
        whole_arm=(-F * l - q * l**2, "lever_arm factor"),
        force_forgotten=(-q * l**2 / 2, "load_left_out term_left_out"),
    )  # fmt: skip
    web = h - tf
    A1, A2, y1, y2 = b * tf, tw * web, h - tf / 2, web / 2
    y = (A1 * y1 + A2 * y2) / (A1 + A2)
    y = s.box("y_c", y, mid_height=(h / 2, "centroid"), from_the_top=(h - y, "centroid wrong_value"))
    own = s.note(b * tf**3 / 12) + s.note(tw * web**3 / 12)
    moved = s.note(A1 * (y1 - y) ** 2) + s.note(A2 * (y2 - y) ** 2)
    I = s.box("Iz", own + moved, no_steiner=(own, "parallel_axis"))
    top, bottom = (y, h - y) if s.makes("edges_swapped", "swapped wrong_value centroid") else (h - y, y)
    s.box("sigma_t", -M * top / I)
    s.box("sigma_c", M * bottom / I)


def roof_purlin(s, q, l, alpha, b, h, E):
    alpha = degrees(alpha) if s.makes("radians", "calculator_radians") else alpha
    along, across = s.note(cos(alpha)), s.note(sin(alpha))
    if s.makes("sine_for_cosine", "sine_for_cosine swapped other_axis"):
        along, across = across, along
    M = s.step(q * l**2 / 8, as_for_a_force=(q * l**2 / 4, "factor lever_arm term_left_out"))
    Mz, My = abs(s.box("Mz", M * along)), abs(s.box("My", s.magnitude(M * across)))
    Wz, Wy = s.note(b * h**2 / 6), s.note(h * b**2 / 6)
    s.box(
        "sigma", Mz / Wz + My / Wy,
        moduli_swapped=(Mz / Wy + My / Wz, "swapped other_axis"),
        one_moment=(Mz / Wz, "term_left_out force_left_out"),
    )  # fmt: skip
    v = s.note(5 * s.route(q * along * l**2 / 8, Mz) * l**2 / (48 * E * Wz * h / 2))
    w = s.note(5 * s.route(q * across * l**2 / 8, My) * l**2 / (48 * E * Wy * b / 2))
    s.box("w", hypot(v, w), added=(abs(v) + abs(w), "added_not_combined"))


def davit(s, F, h, a, D, t, E):
    I = s.tube_inertia(D, t)
    bore = s.tube_inertia(D, t / 2)
    EI = E * s.box("Iz", I, polar=(2 * I, "polar_for_axial"), one_wall=(bore, "factor radius_for_diameter"))
    M = s.step(F * a, height_as_arm=(F * h, "lever_arm wrong_value swapped"))
    phi = s.box("phi_B", -M * h / EI, triangular_moment=(-M * h / (2 * EI), "factor"))
    s.box("u_C", -phi * h / 2)
    arm = s.note(F * a**3 / (3 * EI))
    s.box("w_C", phi * a - arm, rigid_arm=(phi * a, "term_left_out"), rigid_post=(-arm, "term_left_out"))


def shelf_arm(s, F, q, l, b, h, t, E):
    I = s.box(
        "Iz", (b * h**3 - (b - 2 * t) * (h - 2 * t) ** 3) / 12,
        solid=(b * h**3 / 12, "term_left_out"),
        laid_flat=((h * b**3 - (h - 2 * t) * (b - 2 * t) ** 3) / 12, "other_axis swapped"),
    )  # fmt: skip
    q = 0 if s.makes("q_forgotten", "load_left_out term_left_out") else q
    edge = s.step(h / 2, whole_height=(h, "factor wrong_value radius_for_diameter"))
    s.box("sigma", s.note(F * l + q * l**2 / 2) * edge / I)
    by_force = s.step(F * l**3 / (3 * E * I), half_for_third=(F * l**3 / (2 * E * I), "factor"))
    s.box("w", -by_force - s.note(q * l**4 / (8 * E * I)))
    phi = -s.note(F * l**2 / (2 * E * I)) - s.note(q * l**3 / (6 * E * I))
    s.box("phi", phi, in_radians=(phi / degrees(1), "angle_unit"))


SOLUTIONS = (
    overhanging_beam, floor_beam, gable_frame, two_loads, tee_cantilever, roof_purlin, davit, shelf_arm
)  # fmt: skip
