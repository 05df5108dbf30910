"""Section properties, states of stress and pressure vessels."""

from math import atan2, cos, degrees, hypot, pi, sin, sqrt


def welded_girder(s, b1, b2, h, t, s_, sigma_allow):
    plates = [(b1, t, t / 2), (s_, h, t + h / 2), (b2, t, 1.5 * t + h)]
    A = s.box("A", sum(b * d for b, d, _ in plates), easy=True)
    y = s.note(sum(b * d * at for b, d, at in plates)) / A
    y = s.box("y_c", y, mid_height=(h / 2 + t, "centroid"), from_the_top=(h + 2 * t - y, "centroid swapped"))
    own = s.note(sum(b * d**3 / 12 for b, d, _ in plates))
    moved = sum(s.note(b * d * (at - y) ** 2) for b, d, at in plates)
    from_the_edge = sum(b * d * at**2 for b, d, at in plates)
    I = s.box(
        "Iz", own + moved,
        no_steiner=(own, "parallel_axis"),
        no_own_terms=(moved, "term_left_out"),
        about_the_edge=(own + from_the_edge, "centroid parallel_axis term_left_out"),
    )  # fmt: skip
    arm = s.step(1.5 * t + h - y, arm_to_edge=(2 * t + h - y, "lever_arm wrong_value factor centroid"))
    s.box("Sz", b2 * t * arm)
    W = s.box("Wz", I / y, easy=True, near_edge=(I / (h + 2 * t - y), "other_branch wrong_value centroid"))
    s.box("M", sigma_allow * W, easy=True)


def eccentric_pier(s, F, e_y, e_z, b, h):
    A = s.box("A", b * h, easy=True)
    if s.makes("sides_swapped", "swapped other_axis"):
        b, h = h, b
    divisor = 12 if s.makes("twelve", "factor") else 6
    Wz, Wy = s.box("Wz", b * h**2 / divisor), s.box("Wy", h * b**2 / divisor)
    if s.makes("arms_swapped", "swapped other_axis lever_arm"):
        e_y, e_z = e_z, e_y
    mean = s.step(-F / A, force_forgotten=(0, "force_left_out term_left_out"))
    second = s.step(F * e_z / Wy, one_moment=(0, "force_left_out term_left_out"))
    bending = s.note(F * e_y / Wz) + second
    s.box("sigma_min", mean - bending)
    s.word("inside", "yes" if s.box("sigma_max", mean + bending) <= 0 else "no")


def inclined_seam(s, sigma_x, sigma_y, tau_xy, theta):
    mean = (sigma_x + sigma_y) / 2
    half = s.step((sigma_x - sigma_y) / 2, minus_lost=((sigma_x + sigma_y) / 2, "term_sign load_direction"))
    twice = theta if s.makes("single_angle", "factor") else 2 * theta
    twice = degrees(twice) if s.makes("radians", "calculator_radians") else twice
    cosine, sine = s.note(cos(twice)), s.note(sin(twice))
    shear = s.step(tau_xy * sine, shear_reversed=(-tau_xy * sine, "term_sign load_direction"))
    s.box("sigma_n", mean + half * cosine + shear)
    s.box("tau_n", s.magnitude(-half * sine + tau_xy * cosine))
    radius = s.step(hypot(half, tau_xy), not_halved=(hypot(2 * half, tau_xy), "factor"))
    first, third = s.box("sigma_1", mean + radius), s.box("sigma_3", mean - radius)
    phi = atan2(tau_xy, half) / 2
    s.box(
        "phi", s.usual("180°", phi, phi + pi), fine=True,
        other_direction=(phi - pi / 2, "other_direction"),
        double_angle=(2 * phi, "factor"),
    )  # fmt: skip
    s.box("tau_max", s.route(radius, (first - third) / 2), easy=s.second_route)


def air_receiver(s, p, d, sigma_allow, E, nu):
    r = d if s.makes("diameter_as_radius", "radius_for_diameter") else d / 2
    least = s.box(
        "t_min", p * r / sigma_allow, axial_governs=(p * r / 2 / sigma_allow, "factor other_branch")
    )
    t = s.adopt("t", least)
    hoop = s.box("sigma_h", p * r / t)
    axial = s.box("sigma_x", hoop / 2, easy=True)
    s.box(
        "eps_h", (hoop - nu * axial) / E,
        no_poisson=(hoop / E, "term_left_out"),
        poisson_added=((hoop + nu * axial) / E, "term_sign"),
        stresses_swapped=((axial - nu * hoop) / E, "swapped other_axis"),
    )  # fmt: skip


def pressurised_pipe(s, p, F, l, e, D, t, sigma_allow):
    r = s.step(D / 2 - t, outer_radius=(D / 2, "wrong_value term_left_out"))
    hoop = s.box("sigma_h", p * r / t, diameter_as_radius=(2 * p * r / t, "radius_for_diameter"))
    W = s.note(2 * s.tube_inertia(D, t) / D)
    ends = s.step(hoop / 2, open_ends=(0, "term_left_out load_left_out force_left_out"))
    axial = s.box("sigma_x", ends + F * l / W, underside=(ends - F * l / W, "term_sign load_direction"))
    tau = s.box("tau", s.magnitude(F * e / (2 * W)), axial_modulus=(F * e / W, "polar_for_axial"))
    mean, radius = s.note((axial + hoop) / 2), s.note(hypot((axial - hoop) / 2, tau))
    first, second = s.box("sigma_1", mean + radius), mean - radius
    squared = s.route(axial**2 + hoop**2 - axial * hoop + 3 * tau**2, first**2 + second**2 - first * second)
    equivalent = s.box(
        "sigma_eq", sqrt(squared),
        tresca=(first - min(second, 0), "theory"),
        as_for_a_shaft=(sqrt(axial**2 + 3 * tau**2), "term_left_out"),
    )  # fmt: skip
    s.word("holds", "yes" if equivalent <= sigma_allow else "no")


SOLUTIONS = (welded_girder, eccentric_pier, inclined_seam, air_receiver, pressurised_pipe)
