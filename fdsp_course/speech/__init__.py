"""A linear-prediction vocoder for speech at 8000 Hz (case study 3.2, for a whole utterance).

`encode` is `analyze` then `pack`; `decode` is `unpack` then `synthesize`.
"""

from ._bitstream import StreamError, decode, encode, pack, unpack
from ._framing import FS, frames
from ._pitch import track_pitch
from ._prediction import envelope, linear_prediction, spectral_distortion
from ._vocoder import Parameters, analyze, synthesize

__all__ = [
    "FS",
    "Parameters",
    "StreamError",
    "analyze",
    "decode",
    "encode",
    "envelope",
    "frames",
    "linear_prediction",
    "pack",
    "spectral_distortion",
    "synthesize",
    "track_pitch",
    "unpack",
]
