"""The four classical analog lowpass families (sections 7.3 and 7.4).

Ripples are linear and one-sided: 1 - passband_ripple <= A(f) <= 1 in the passband and
A(f) <= stopband_ripple in the stopband. SciPy takes decibels, and edges in rad/s.
"""

import math
from typing import Literal, get_args

import numpy as np
import scipy.signal
import scipy.special

from .._arguments import integer, number, one_of, positive, refuse
from ..filters import passband_ripple_to_db, stopband_ripple_to_db
from ._bands import transform_analog
from ._forms import AnalogFilter

Family = Literal["butterworth", "chebyshev1", "chebyshev2", "elliptic"]

MAX_ORDER = 200

# An elliptic transition band shrinks exponentially with the order. Once it is much below this
# share of the pass edge, SciPy returns a wrong filter without saying so.
_NARROWEST_TRANSITION = 1e-8


def selectivity(pass_edge: float, stop_edge: float) -> float:
    """r = Fp/Fs of a lowpass specification: below 1, and 1 for the ideal filter. Section 7.3.

    >>> selectivity(1000, 2000)
    0.5
    """
    if positive("stop_edge", stop_edge) <= positive("pass_edge", pass_edge):
        refuse("stop_edge", f"above pass_edge ({pass_edge})", stop_edge)
    return float(pass_edge / stop_edge)


def discrimination(passband_ripple: float, stopband_ripple: float) -> float:
    """d = sqrt(((1 - dp)^-2 - 1)/(ds^-2 - 1)): below 1, and 0 for the ideal filter. Section 7.3.

    >>> round(discrimination(0.05, 0.05), 6)
    0.016455
    """
    at_pass_edge, at_stop_edge = _epsilons(passband_ripple, stopband_ripple)
    return at_pass_edge / at_stop_edge


def fractional_order(
    family: Family,
    pass_edge: float,
    stop_edge: float,
    passband_ripple: float,
    stopband_ripple: float,
) -> float:
    """The order that an analog lowpass specification calls for, before rounding up. Section 7.4.

    Butterworth: ln d/ln r. Either Chebyshev: acosh(1/d)/acosh(1/r). Elliptic:
    K(r^2) K(1 - d^2)/(K(1 - r^2) K(d^2)), where K is ``scipy.special.ellipk``.

    >>> round(fractional_order("elliptic", 1000, 2000, 0.05, 0.05), 4)
    2.7338
    """
    one_of("family", family, get_args(Family))
    r, d = selectivity(pass_edge, stop_edge), discrimination(passband_ripple, stopband_ripple)
    if family == "butterworth":
        return math.log(d) / math.log(r)
    if family == "elliptic":
        k, complement = scipy.special.ellipk, scipy.special.ellipkm1
        return float(k(r**2) * complement(d**2) / (complement(r**2) * k(d**2)))
    return math.acosh(1 / d) / math.acosh(1 / r)


def analog_order(
    family: Family,
    pass_edge: float,
    stop_edge: float,
    passband_ripple: float,
    stopband_ripple: float,
) -> int:
    """The least order of an analog lowpass that meets the specification. Section 7.4.

    >>> analog_order("butterworth", 1000, 2000, 0.05, 0.05)
    6
    """
    needed = fractional_order(family, pass_edge, stop_edge, passband_ripple, stopband_ripple)
    # A specification that some order meets exactly must not be pushed up by rounding error.
    return max(1, math.ceil(needed - 1e-9))


def butterworth_cutoffs(
    pass_edge: float,
    stop_edge: float,
    passband_ripple: float,
    stopband_ripple: float,
    *,
    order: int | None = None,
) -> tuple[float, float]:
    """The 3 dB cutoffs, in Hz, that meet the passband exactly and the stopband exactly.

    Fp/((1 - dp)^-2 - 1)^(1/2n) and Fs/(ds^-2 - 1)^(1/2n). At the least order n, which is the
    default, any cutoff between them meets both limits. Section 7.4.1.

    >>> [round(cutoff, 2) for cutoff in butterworth_cutoffs(1000, 2000, 0.05, 0.05)]
    [1203.75, 1214.18]
    """
    least = analog_order("butterworth", pass_edge, stop_edge, passband_ripple, stopband_ripple)
    n = least if order is None else integer("order", order, 1)
    at_pass_edge, at_stop_edge = _epsilons(passband_ripple, stopband_ripple)
    return pass_edge / at_pass_edge ** (1 / n), stop_edge / at_stop_edge ** (1 / n)


def prototype(
    family: Family,
    order: int,
    *,
    passband_ripple: float | None = None,
    stopband_ripple: float | None = None,
) -> AnalogFilter:
    """A normalised lowpass, with its defining edge at 1 rad/s. Section 7.4.

    That edge is the 3 dB cutoff for Butterworth, the pass edge for Chebyshev-I and elliptic, and
    the stop edge for Chebyshev-II. A family needs the ripple of each band in which it ripples.

    >>> prototype("butterworth", 2).transfer_function()[1].round(4).tolist()
    [1.0, 1.4142, 1.0]
    """
    one_of("family", family, get_args(Family))
    n = integer("order", order, 1, MAX_ORDER)
    if family == "butterworth":
        zeros, poles, gain = scipy.signal.buttap(n)
    elif family == "chebyshev1":
        ap = passband_ripple_to_db(_ripple("passband_ripple", passband_ripple))
        zeros, poles, gain = scipy.signal.cheb1ap(n, ap)
    elif family == "chebyshev2":
        attenuation = stopband_ripple_to_db(_ripple("stopband_ripple", stopband_ripple))
        zeros, poles, gain = scipy.signal.cheb2ap(n, attenuation)
    else:
        dp, ds = _ripples(passband_ripple, stopband_ripple)
        highest = analog_order(family, 1, 1 + _NARROWEST_TRANSITION, dp, ds)
        if n > highest:
            refuse("order", f"at most {highest} for an elliptic lowpass with these ripples", n)
        zeros, poles, gain = scipy.signal.ellipap(
            n, passband_ripple_to_db(dp), stopband_ripple_to_db(ds)
        )
    return AnalogFilter(np.atleast_1d(zeros), np.atleast_1d(poles), float(gain))


def analog_lowpass(
    family: Family,
    pass_edge: float,
    stop_edge: float,
    passband_ripple: float,
    stopband_ripple: float,
    *,
    order: int | None = None,
) -> AnalogFilter:
    """The analog lowpass of least order, or of the given `order`, for edges in Hz. Section 7.4.

    Chebyshev-II meets the stopband limit exactly at `stop_edge` (SciPy's ``cheb2ord`` moves that
    edge); the others meet the passband limit exactly at `pass_edge`. An `order` below
    `analog_order` misses the other limit. Orders go up to 200.

    >>> lowpass = analog_lowpass("chebyshev1", 1000, 2000, 0.05, 0.05)
    >>> len(lowpass.poles), abs(lowpass.response([1000])).round(6).tolist()
    (4, [0.95])
    """
    limits = pass_edge, stop_edge, passband_ripple, stopband_ripple
    least = analog_order(family, *limits)
    if order is None and least > MAX_ORDER:
        raise ValueError(
            f"the specification needs a {family} lowpass of order {least}, over the limit of "
            f"{MAX_ORDER}; widen the transition band, allow more ripple or change the family"
        )
    n = least if order is None else order
    normalised = prototype(
        family, n, passband_ripple=passband_ripple, stopband_ripple=stopband_ripple
    )
    edge = stop_edge if family == "chebyshev2" else pass_edge
    if family == "butterworth":
        edge = butterworth_cutoffs(*limits, order=n)[0]
    return transform_analog(normalised, "lowpass", edge)


def _ripple(name: str, value: float | None) -> float:
    return number(name, value, 0, 1, strict=True)


def _ripples(passband_ripple: float | None, stopband_ripple: float | None) -> tuple[float, float]:
    dp = _ripple("passband_ripple", passband_ripple)
    ds = _ripple("stopband_ripple", stopband_ripple)
    if ds >= 1 - dp:
        refuse("stopband_ripple", f"below 1 - passband_ripple ({1 - dp:g})", ds)
    return dp, ds


def _epsilons(passband_ripple: float, stopband_ripple: float) -> tuple[float, float]:
    """sqrt(A^-2 - 1) at A = 1 - dp and at A = ds, written to stay accurate for tiny ripples."""
    dp, ds = _ripples(passband_ripple, stopband_ripple)
    return math.sqrt(dp * (2 - dp)) / (1 - dp), math.sqrt(1 - ds**2) / ds
