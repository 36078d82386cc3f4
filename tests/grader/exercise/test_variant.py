import hashlib
import hmac

import numpy as np
import pytest

from grader.engine.errors import GraderFault
from grader.engine.marking.portable import freeze, thaw
from grader.engine.problem import inputs_key
from grader.exercise.cases import graded_problem, public_problem
from grader.exercise.loader import load_exercise
from grader.exercise.parameters import draw_variant
from grader.exercise.random_numbers import Rng, clear_of_integers, require, until_fair
from grader.exercise.templating import _lags, _poly
from grader.exercise.variant import seed_for


def test_a_seed_is_an_hmac_of_all_four_names():
    expected = hmac.new(b"k", b'["hw1", "s01", "ch04/dft"]', "sha256").hexdigest()[:32]
    assert seed_for(b"k", "hw1", "s01", "ch04/dft") == expected
    assert seed_for(b"k", "hw1", "s0", "1ch04/dft") != expected


def test_streams_rest_on_the_raw_bits_that_numpy_never_changes():
    seed = int.from_bytes(hashlib.sha256(b"a\0b").digest()[:16], "big")
    uniform = (np.random.PCG64(seed).random_raw(3) >> 11) / 2**53
    assert Rng("a", "b").numbers(0, 1, 3, digits=9).tolist() == uniform.round(9).tolist()


def test_draws_cover_their_range():
    rng = Rng("range")
    assert {rng.integer(10, 30, step=10) for _ in range(60)} == {10, 20, 30}
    assert np.abs(rng.signal(500)).min() >= 0.2
    for order in range(1, 7):
        radii = np.abs(np.roots(rng.polynomial(order)))
        assert radii.size == order
        assert ((radii > 0.299) & (radii < 0.901)).all()


def test_a_knife_edge_is_redrawn_but_not_for_ever():
    values = iter([2.999, 3.001, 3.4])

    def draw():
        clear_of_integers(value := next(values))
        return value

    assert until_fair(draw, "x") == 3.4
    with pytest.raises(GraderFault, match="widen"):
        until_fair(lambda: require(False), "x")


def test_graded_public_and_example_cases_are_apart(variant_of):
    variant = variant_of("ch04/dft")
    (graded,), (public,) = graded_problem(variant).questions, public_problem(variant).questions
    other = graded_problem(variant_of("ch04/dft", seed=1)).questions[0]
    shown = [*public.cases, *graded.examples([0, 1, 2], False), *graded.examples([0, 1, 2], True)]
    assert not set(map(inputs_key, graded.cases)) & set(map(inputs_key, [*shown, *other.cases]))


def test_the_self_check_of_an_answer_holds_no_key(variant_of):
    (problem,) = thaw(freeze([public_problem(variant_of("aliased_tone"))]))
    (question,) = problem.questions
    assert (question.cases[0].expected, question.mistakes, question.form_only) == (None, (), True)


def test_formulas_read_as_a_person_would_write_them():
    assert _poly([1, -0.5, 0, 1.0]) == "1 - 0.5 z^{-1} + z^{-3}"
    assert _poly([-1, 21, 1], "s") == "- s^{2} + 21 s + 1"
    assert _lags([2, -1], "x") == "2 x(k) - x(k-1)"


def test_a_design_that_its_reference_cannot_meet_is_never_handed_out(variant_of):
    original = variant_of("speech_lowpass").source
    source = original.replace("[MaxOrder(p.max_order)]", "[MaxOrder(60)]")
    exercise = load_exercise("ch06/speech_lowpass", source)
    assert max(variant_of("speech_lowpass", n).params["max_order"] for n in range(8)) > 60
    assert max(draw_variant(exercise, str(n)).params["max_order"] for n in range(8)) <= 60
