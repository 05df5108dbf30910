"""Space frames with arcs against PyNite, which has each arc as many chords."""

from itertools import pairwise

import numpy as np
import pytest

from strengthlang.mechanics.frame import Member
from tests.frame.helpers import (
    STEEL,
    along,
    array,
    at_node,
    at_point,
    disagreement,
    fixed,
    frame,
    pin,
    solve,
    vector,
)
from tests.frame.test_pynite import ACTIONS, COMBO, MOTIONS, pynite_model


def rising(nodes, start, end, rng):
    """A rise across the chord, and the point at each share of that arc."""
    a, b = np.array(nodes[start]), np.array(nodes[end])
    x, reach, half = (b - a) / np.linalg.norm(b - a), np.linalg.norm(b - a) / 2, rng.uniform(0.3, 2.4)
    y = np.cross(x, rng.normal(size=3))
    y, R = y / np.linalg.norm(y), reach / np.sin(half)

    def point(share):
        angle = half * (2 * share - 1)
        return (a + b) / 2 + R * (np.sin(angle) * x + (np.cos(angle) - np.cos(half)) * y)

    return R * (1 - np.cos(half)) * y, point, 2 * half * R


def both(seed, chords):
    rng = np.random.default_rng(seed)
    nodes = [tuple(rng.uniform(-2, 2, 3)) for _ in range(3)]
    hinges = [(False, False), (seed % 4 in (1, 3), seed % 4 in (2, 3))]
    loads = [at_node(1, *rng.uniform(-9e3, 9e3, 6))]
    arcs, arc_loads, points, pieces, piece_loads, middles = [], [], list(nodes), [], [], []
    # The chords are shortest at the ends, where a hinge passes torque about the tangent.
    shares = (1 - np.cos(np.linspace(0, np.pi, chords + 1))) / 2
    for m, (start, end) in enumerate([(0, 1), (1, 2)]):
        rise, point, length = rising(nodes, start, end, rng)
        arcs.append(Member(start, end, array(0), *hinges[m], rise=vector(*rise)))
        chain = [start, *range(len(points), len(points) + chords - 1), end]
        points += [tuple(point(share)) for share in shares[1:-1]]
        force, q, kind = rng.uniform(-9e3, 9e3, 6), rng.uniform(-5e3, 5e3, 2), rng.choice(["qx", "qy", "qz"])
        arc_loads += [at_point(m, length / 2, *force), along(m, kind, *q)]
        piece_loads.append(at_node(chain[chords // 2], *force))
        middles.append((length / 2, chain[chords // 2]))
        for k, ends in enumerate(pairwise(chain)):
            piece_loads.append(along(len(pieces), kind, *np.interp(shares[k : k + 2], (0, 1), q)))
            pieces.append(Member(*ends, array(0), hinges[m][0] and k == 0, hinges[m][1] and k == chords - 1))
    held = fixed(0) + (fixed(2) if seed % 4 else pin(2))
    return (
        frame(nodes, arcs, held, loads + arc_loads),
        frame(points, pieces, held, loads + piece_loads),
        middles,
    )


def round_bars(structure):
    return {
        (m, name): array(v)
        for m in range(len(structure.members))
        for name, v in (STEEL | {"EIy": 4e6}).items()
    }


def by_pynite(seed, chords):
    _, divided, middles = both(seed, chords)
    nodes = list(pynite_model(divided, round_bars(divided)).nodes.values())
    reactions = [[getattr(nodes[n], "Rxn" + name)[COMBO] for name in ACTIONS] for n in (0, 2)]
    moved = [[getattr(nodes[n], name)[COMBO] for name in MOTIONS] for n in (1, *(n for _, n in middles))]
    return np.array(reactions), np.array(moved)


@pytest.mark.parametrize("seed", range(4))
def test_arcs_agree_with_finely_divided_pynite_models(seed):
    curved, _, middles = both(seed, 2)
    forces, motion = solve(curved, round_bars(curved))
    reactions = [forces.reaction(n) for n in (0, 2)]
    moved = [
        motion.node(1),
        *([d.at(array(x)) for d in motion.member(m)] for m, (x, _) in enumerate(middles)),
    ]
    for ours, coarse, fine in zip((reactions, moved), by_pynite(seed, 20), by_pynite(seed, 40), strict=True):
        assert disagreement(np.array(ours)[..., 0], (4 * fine - coarse) / 3) < 2e-4


def test_variants_of_any_angle_share_a_batch():
    half, R, F = np.array([0.01, 0.5, np.pi / 2, 3.0]), np.array([2, 0.01, 1, 30]), 1e3
    arc = Member(0, 1, rise=vector(0, R * (1 - np.cos(half))), inextensible=True)
    structure = frame([0, (2 * R * np.sin(half), 0)], [arc], pin(0) + pin(1)[1:], [at_node(1, Fx=F)])
    opening = F * R**3 / STEEL["EIz"] * (half * (1 + 2 * np.cos(half) ** 2) - 1.5 * np.sin(2 * half))
    forces, motion = solve(structure)
    assert motion.node(1)[0] == pytest.approx(opening, rel=1e-6)
    peak = forces.member(0).diagrams["Mz"].highest()
    assert peak.value == pytest.approx(F * R * (1 - np.cos(half)), rel=1e-9)
    assert peak.x == pytest.approx(R * half, rel=1e-9)


def test_worst_cut_is_that_of_a_fine_search():
    curved, _, middles = both(0, 2)
    member = solve(curved, round_bars(curved))[0].member(0)

    def measure(forces):
        return np.sqrt(forces.My**2 + forces.Mz**2 + 0.75 * forces.T**2) + 0.1 * np.abs(forces.N)

    inside = np.linspace(0, 2 * middles[0][0], 20001)
    finest = max(measure(member.at(inside, after)).max() for after in (True, False))
    assert member.worst(measure).value == pytest.approx(finest, rel=1e-7)
