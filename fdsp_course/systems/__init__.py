"""Discrete-time systems in the time domain (textbook chapter 2)."""

from ._convolution import circular_convolution, linear_convolution
from ._correlation import auto_correlation, cross_correlation
from ._difference_equation import filter_signal, impulse_response

__all__ = [
    "auto_correlation",
    "circular_convolution",
    "cross_correlation",
    "filter_signal",
    "impulse_response",
    "linear_convolution",
]
