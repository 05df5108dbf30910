"""Torsion, alone and with bending."""

from math import cbrt, degrees, hypot, pi, sqrt, tan


def _torque(s, P, n):
    """The speed `n` is in radians a second."""
    omega = s.step(
        n,
        turns_a_second=(n / (2 * pi), "turns_for_radians"),
        turns_a_minute=(n * 30 / pi, "turns_for_radians"),
    )
    return abs(s.box("T", s.magnitude(P / omega)))


def drill_pipe(s, T, m, a, b, D, d, G):
    b_rubbed = s.step(b, friction_all_along=(a + b, "wrong_value lever_arm"))
    T_A = s.box("T_A", T + m * b_rubbed, friction_helps=(T - m * b, "load_direction term_sign"))
    J = s.usual("W = 0.1 d³", pi / 32, 0.1) * (D**4 - d**4)
    J = s.box("J", J, axial=(J / 2, "polar_for_axial"), solid=(pi * D**4 / 32, "term_left_out"))
    tau = T_A * D / (2 * J)
    s.box("tau", s.magnitude(tau), diameter_as_radius=(2 * tau, "radius_for_diameter"))
    buried = s.step((T_A + T) / 2 * b, constant_torque=(T_A * b, "term_left_out wrong_value factor"))
    phi = (T_A * a + buried) / (G * J)
    s.box("phi", phi, in_radians=(phi / degrees(1), "angle_unit"))


def motor_shaft(s, P, n, l, tau_allow, G):
    T = _torque(s, P, n)
    modulus = s.step(2 * s.round_modulus(), axial=(pi / 32, "polar_for_axial"))
    cube = s.note(T / (modulus * tau_allow))
    d = s.adopt("d", s.box("d_min", cbrt(cube)))
    tau = abs(s.box("tau", s.magnitude(T / (modulus * d**3))))
    J = s.step(s.round_modulus() * d**4, axial_inertia=(pi * d**4 / 64, "polar_for_axial"))
    phi = T * l / (G * J) if s.slip else s.route(T * l / (G * J), 2 * tau * l / (G * d))
    s.box("phi", phi, in_radians=(phi / degrees(1), "angle_unit"))


def gear_shaft(s, P, n, r, alpha, a, b, c, sigma_allow, theory):
    T = _torque(s, P, n)
    F_t = s.step(T / r, diameter=(T / (2 * r), "radius_for_diameter factor"))
    F_r = s.step(F_t * tan(alpha), radians=(F_t * tan(degrees(alpha)), "calculator_radians"))
    F = s.step(
        hypot(F_t, F_r),
        added=(F_t + F_r, "added_not_combined"),
        radial_forgotten=(F_t, "term_left_out load_left_out"),
    )
    M = s.box("M", F * a * b / (a + b), as_a_cantilever=(F * a, "lever_arm factor_left_out wrong_value"))
    by_tresca = (theory == "tresca") != s.makes("other_theory", "theory")
    M_eq = s.box("M_eq", sqrt(M**2 + (1 if by_tresca else 0.75) * T**2))
    modulus = s.step(s.round_modulus(), polar=(pi / 16, "polar_for_axial"))
    s.adopt("d", s.box("d_min", cbrt(M_eq / (modulus * sigma_allow)), fine=True), 5)


def bent_bar(s, F, a, b, c, sigma_y, k, nu):
    if s.makes("arms_swapped", "swapped wrong_value lever_arm"):
        a, c = c, a
    M = abs(s.box("M", s.magnitude(F * a), arm_with_riser=(F * (a + b), "lever_arm wrong_value")))
    T = s.box("T", F * c, riser_as_arm=(F * b, "lever_arm wrong_value"))
    allowed = s.step(sigma_y / k, no_safety=(sigma_y, "factor_left_out wrong_value"))
    modulus = pi / 16 if s.makes("polar", "polar_for_axial") else s.round_modulus()
    whole = s.note(hypot(M, T))
    moments = {
        "rankine": (M + whole) / 2,
        "saint_venant": (1 - nu) / 2 * M + (1 + nu) / 2 * whole,
        "tresca": whole,
        "beltrami": sqrt(M**2 + (1 + nu) / 2 * T**2),
        "von_mises": s.step(sqrt(M**2 + 0.75 * T**2), as_for_stresses=(sqrt(M**2 + 3 * T**2), "factor")),
        "mohr": whole,
    }
    sizes = [
        s.box(f"d_{theory}", cbrt(s.note(moment) / (modulus * allowed)), fine=True)
        for theory, moment in moments.items()
    ]
    s.adopt("d", max(sizes))


def sign_post(s, w, A_s, G, h, e, D, t, sigma_y):
    F = s.box("F", w * A_s, easy=True)
    M = s.box(
        "M", hypot(F * h, G * e),
        added=(F * h + G * e, "added_not_combined"),
        weight_forgotten=(F * h, "load_left_out term_left_out"),
    )  # fmt: skip
    T = s.box("T", F * e, height_as_arm=(F * h, "lever_arm wrong_value"))
    W = s.note(s.usual("W = 0.1 d³", 2 * s.tube_inertia(D, t), 0.1 * (D**4 - (D - 2 * t) ** 4)) / D)
    sigma = s.box("sigma", M / W + G / s.note(pi * (D - t) * t))
    tau = s.box("tau", s.magnitude(T / (2 * W)), axial_modulus=(T / W, "polar_for_axial"))
    equivalent = s.box("sigma_eq", sqrt(sigma**2 + 3 * tau**2), tresca=(hypot(sigma, 2 * tau), "theory"))
    s.box("n", sigma_y / equivalent, easy=True, inverted=(equivalent / sigma_y, "swapped power"))


def lever_shaft(s, F, H, l, e, d, sigma_y):
    if s.makes("arms_swapped", "swapped wrong_value lever_arm"):
        l, e = e, l
    W = s.note(s.round_modulus() * d**3)
    pull = s.step(H / (pi * d**2 / 4), pull_forgotten=(0, "force_left_out load_left_out term_left_out"))
    sigma = s.box("sigma", pull + F * l / W, polar=(pull + F * l / (2 * W), "polar_for_axial"))
    tau = s.box("tau", s.magnitude(F * e / (2 * W)), axial=(F * e / W, "polar_for_axial"))
    equivalent = s.box(
        "sigma_eq", hypot(sigma, 2 * tau),
        hmh=(sqrt(sigma**2 + 3 * tau**2), "theory"),
        no_four=(hypot(sigma, tau), "factor factor_left_out"),
        added=(sigma + tau, "added_not_combined"),
    )  # fmt: skip
    s.box("n", sigma_y / equivalent, easy=True)


SOLUTIONS = (drill_pipe, motor_shaft, gear_shaft, bent_bar, sign_post, lever_shaft)
