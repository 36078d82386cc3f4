import array
import collections
import dataclasses
import itertools
import math
import struct
import types
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays

from grader.engine.protocol import wire

scalars = (
    st.none()
    | st.booleans()
    | st.integers(-(2**200), 2**200)
    | st.floats()
    | st.complex_numbers()
    | st.text()
)
plain = st.recursive(
    scalars | st.lists(st.floats(), min_size=5),
    lambda inner: st.lists(inner) | st.tuples(inner, inner) | st.dictionaries(st.text(), inner),
    max_leaves=12,
)


def round_trip(value):
    return wire.decode(wire.encode(value))


class Series:
    def __array__(self, dtype=None, copy=None):
        return np.array([1.5, 2.5])


@given(plain)
def test_plain_data_comes_back_unchanged(value):
    assert repr(round_trip(value)) == repr(value)


@given(
    arrays.arrays(
        arrays.boolean_dtypes()
        | arrays.integer_dtypes()
        | arrays.unsigned_integer_dtypes()
        | arrays.floating_dtypes()
        | arrays.complex_number_dtypes(),
        arrays.array_shapes(min_dims=0, min_side=0),
    )
)
def test_arrays_keep_their_shape_precision_and_values(value):
    result = round_trip(value.T)
    np.testing.assert_array_equal(result, value.T)
    assert (result.shape, result.dtype.name) == (value.T.shape, value.dtype.name)
    assert result.flags.writeable


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
@pytest.mark.parametrize(
    ("make", "expected"),
    [
        (lambda: np.float32(1.5), 1.5),
        (lambda: np.longdouble(1.5), 1.5),
        (lambda: np.uint8(200), 200),
        (lambda: np.True_, True),
        (lambda: np.complex64(1 + 2j), 1 + 2j),
        (lambda: np.str_("stable"), "stable"),
        (lambda: Fraction(1, 4), 0.25),
        (lambda: Decimal("0.5"), 0.5),
        (lambda: Decimal("sNaN"), math.nan),
        (lambda: -(10**400), -math.inf),
        (lambda: Fraction(10**400), math.inf),
        (lambda: "\ud800", "?"),
        (lambda: range(3), [0, 1, 2]),
        (lambda: (n * n for n in range(3)), [0, 1, 4]),
        (lambda: map(abs, [-1]), [1]),
        (lambda: zip([1], [2], strict=True), [(1, 2)]),
        (lambda: collections.deque([1, 2]), [1, 2]),
        (lambda: array.array("d", [1]), [1.0]),
        (lambda: {8, 1, 3}, [1, 3, 8]),
        (lambda: {1j}, [1j]),
        (lambda: {"a": 1}.values(), [1]),
        (lambda: collections.OrderedDict({np.int64(1): 2}), {1: 2}),
        (lambda: collections.namedtuple("Filter", "b a")(1, 2), (1, 2)),
        (lambda: [np.complex128(1j)] * 5, [1j] * 5),
        (lambda: np.matrix([[1, 2]]), np.array([[1, 2]])),
        (lambda: np.poly1d([1, 2]), np.array([1, 2])),
        (lambda: type("Taps", (), {"__iter__": lambda _: iter([1, 2])})(), [1, 2]),
        (lambda: dataclasses.make_dataclass("Fit", ["w", "e"])(1, [2]), {"w": 1, "e": [2]}),
        (lambda: types.SimpleNamespace(w=1), {"w": 1}),
        (lambda: Series(), np.array([1.5, 2.5])),
        (lambda: np.ma.array([1, 2]), np.array([1, 2])),
        (lambda: np.ma.array([1, 2], mask=[0, 1]), np.array([1, np.nan])),
        (lambda: np.array([Fraction(1, 2), 2]), np.array([0.5, 2])),
        (lambda: np.array([2**70, 1]), np.array([2.0**70, 1])),
        (lambda: np.array([1.5], np.longdouble), np.array([1.5])),
        (lambda: np.array([[1], [2, 3]], object), [[1], [2, 3]]),
        (lambda: np.array(["a"]), ["a"]),
    ],
)
def test_other_containers_become_plain_data(make, expected):
    result = round_trip(make())
    assert type(result) is type(expected)
    assert repr(result) == repr(expected)


@pytest.mark.parametrize(
    "value", [object(), len, [1, np], np.array([object()]), np.datetime64("2020"), {len: 1}]
)
def test_anything_else_is_unsupported(value):
    with pytest.raises(wire.Unsupported):
        wire.encode(value)


def test_a_cycle_is_unsupported():
    cycle = []
    cycle.append(cycle)
    with pytest.raises(wire.Unsupported, match="contains itself"):
        wire.encode(cycle)


@pytest.mark.parametrize(
    "value",
    [
        np.broadcast_to(0.0, (10**6, 10**6)),
        np.empty((10**9, 0)),
        itertools.repeat(0, 2 * wire.MAX_ITEMS),
        [[[0] * 100] * 100] * 100,
        "x" * 2000,
    ],
    ids=["view", "empty rows", "iterator", "shared lists", "text"],
)
def test_the_limit_stops_encoding_early(value):
    with pytest.raises(wire.ValueTooLarge):
        wire.encode(value, 1000)


@pytest.mark.parametrize(
    "data",
    [
        b"",
        b"NN",
        b"l\xff\xff\xff\xff",
        b"s\x01\0\0\0\xff",
        (b"l\x01\0\0\0" + bytes(16)) * 5000 + b"N",
        b"d\x01\0\0\0" + bytes(16) + b"l\0\0\0\0N",
        b"a\x63\0",
        b"a\0\0\x02",
        b"a\x0b\x02" + struct.pack("<II", 2**31, 0),
        b"i\xff" + b"\x01" * 255,
    ],
    ids=range(10),
)
def test_forged_bytes_are_garbled(data):
    with pytest.raises(wire.Garbled):
        wire.decode(data)


@settings(max_examples=200)
@given(st.integers(0, 10**6), st.binary(min_size=1, max_size=3))
def test_damaged_bytes_give_garbled_or_plain_data(position, damage):
    data = wire.encode([np.eye(2), {"a": (1, 2j)}, [0.5] * 5, "text", None])
    position %= len(data)
    try:
        value = wire.decode(data[:position] + damage + data[position + len(damage) :])
    except wire.Garbled:
        return
    assert repr(round_trip(value)) == repr(value)
