"""Discrete-time systems in the time domain (textbook chapter 2)."""

from ._convolution import circular_convolution, linear_convolution

__all__ = ["circular_convolution", "linear_convolution"]
