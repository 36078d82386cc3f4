"""Sampling, reconstruction, quantisation and converters (textbook chapter 1)."""

from ._aliasing import alias_frequency
from ._quantization import quantization_level, quantize

__all__ = ["alias_frequency", "quantization_level", "quantize"]
