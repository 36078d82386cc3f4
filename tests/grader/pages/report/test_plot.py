import re
from xml.etree import ElementTree

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from grader.engine.display.axes import ticks
from grader.engine.display.plot import panel_svg
from grader.engine.display.plot_marks import COLOURS
from grader.engine.results import Callout, Panel, Series, Zone


def draw(style, *series, **more):
    return ElementTree.fromstring(panel_svg(Panel(style, "t", "x", "y", series, **more)))


def paths(svg, colour):
    return [p.get("d") for p in svg.findall("{*}path") if p.get("stroke") == colour]


def starts(data):
    return [(float(x), float(y)) for x, y in re.findall(r"M([-\d.]+) ([-\d.]+)", data)]


@pytest.mark.parametrize(
    ("low", "high", "labels"),
    [
        (-0.3, 10.4, "0 2 4 6 8 10"),
        (-0.25, 0.31, "−0.2 −0.1 0 0.1 0.2 0.3"),
        (0.9994, 1.0016, "0.9995 1.0000 1.0005 1.0010 1.0015"),
        (-1e-10, 2.6e-9, "0 5e−10 1e−9 1.5e−9 2e−9 2.5e−9"),
    ],
)
def test_ticks_are_round_and_distinct(low, high, labels):
    assert " ".join(ticks(low, high, 6).values()) == labels


def test_a_sample_is_drawn_at_its_tick_labels():
    svg = draw("stem", Series("yours", (0, 1, 2, 3), (10, -20, 40, 30)))
    at = {t.text: (float(t.get("x")), float(t.get("y"))) for t in svg.findall("{*}text")}
    x, y = starts(paths(svg, COLOURS["yours"])[-1])[2]
    assert (x, y + 4) == pytest.approx((at["2"][0], at["40"][1]), abs=0.11)


def test_roots_of_modulus_one_lie_on_the_unit_circle():
    svg = draw("zplane", Series("yours", (0.6, -1, 0, 3), (0.8, 0, -1, 0), "pole"))
    cx, cy, r = (float(svg.find("{*}circle").get(name)) for name in ("cx", "cy", "r"))
    radii = [abs(complex(x - cx, y - cy)) / r for x, y in starts(paths(svg, COLOURS["yours"])[-1])]
    assert radii == pytest.approx([1, 1, 1, 3], abs=0.01)


@pytest.mark.parametrize("marker", ["dot", "pole", "zero"])
def test_yours_and_expected_differ_in_shape(marker):
    svg = draw("zplane", *(Series(role, (0.5,), (0.5,), marker) for role in COLOURS))
    assert len({paths(svg, colour)[-1] for colour in COLOURS.values()}) == 2


def test_a_line_breaks_where_it_is_not_finite_and_says_so():
    svg = draw("line", Series("yours", (0, 1, 2, 3, 4), (1, 2, None, 2, 1)))
    assert paths(svg, COLOURS["yours"])[-1].count("M") == 2
    assert "between 1 and 2, 1 not finite" in svg.get("aria-label")


def test_a_limit_at_one_frequency_can_be_seen():
    svg = draw("line", Series("yours", (0, 500), (0, -60)), zones=(Zone(60, 60, -40, None),))
    left, right = re.match(r"M([\d.]+) [\d.]+H([\d.]+)", paths(svg, "#5d6675")[-1]).groups()
    assert float(right) - float(left) == pytest.approx(6, abs=0.11)


@settings(max_examples=100)
@given(
    st.sampled_from(["stem", "line", "zplane", "splane"]),
    st.lists(st.tuples(st.floats(), st.none() | st.floats()), max_size=4),
)
@example("line", [(0, 1e300), (1, -1e300)])
@example("splane", [(1e200, 1e-200)])
@example("zplane", [(1e20, 0), (1e20, 0)])
@example("stem", [(0, 5e-324), (1, 0)])
def test_any_values_stay_inside_the_drawing(style, points):
    xs, ys = (tuple(point[k] for point in points) for k in (0, 1))
    callouts = tuple(Callout(x, y, "here") for x, y in points if y is not None)
    zones = tuple(Zone(x, x, y, None) for x, y in points)
    svg = draw(style, Series("yours", xs, ys), zones=zones, callouts=callouts)
    _, _, width, height = map(float, svg.get("viewBox").split())
    for path in svg.findall("{*}path"):
        assert not re.search("nan|inf", path.get("d"))
        assert all(0 <= x <= width and 0 <= y <= height for x, y in starts(path.get("d")))
