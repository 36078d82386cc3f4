"""The bit stream: a header, three bytes for each coefficient's scale, then the packed frames."""

import struct
import zlib

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, integer
from . import _quantization as quantization
from ._framing import HOPS, frame_count
from ._vocoder import ORDERS, Parameters, analyze, synthesize

_MAGIC, _VERSION = b"FLPC", 1
_HEADER = struct.Struct(">4sBBHIh")  # magic, version, order, hop, samples, loudest level in dB
_CHECK_BYTES = 4
_SOURCE_BITS = quantization.LEVEL_BITS + quantization.PITCH_BITS


class StreamError(ValueError):
    """Bytes that cannot be decoded. The message names the cause and the remedy."""


def _unreadable(cause: str) -> StreamError:
    return StreamError(f"cannot decode the stream: {cause}; encode the sound again")


def _checksum(header: bytes) -> bytes:
    return zlib.crc32(header).to_bytes(_CHECK_BYTES, "big")


def _bit_places(widths: Array) -> tuple[Array, Array]:
    """For each bit of a frame, its field and its power of two, the highest first."""
    fields = np.repeat(np.arange(widths.size), widths)
    return fields, np.cumsum(widths)[fields] - 1 - np.arange(fields.size)


def pack(voice: Parameters, bits: int = 64) -> bytes:
    """Quantise each frame to `bits` bits, and put before them a header of 18 + 3 order bytes.

    Level and pitch take 13 bits. The filter has the rest, but at most 12 for a coefficient.

    >>> len(pack(analyze(np.zeros(8000))))  # 54 + 51 frames of 8 bytes
    462
    """
    scales = quantization.fit_scales(voice, integer("bits", bits, _SOURCE_BITS + 1) - _SOURCE_BITS)
    header = _HEADER.pack(
        _MAGIC, _VERSION, scales.bits.size, voice.hop, voice.samples, scales.top_db
    )
    header += np.column_stack([scales.bits, scales.low, scales.high]).astype(np.int8).tobytes()
    fields, powers = _bit_places(scales.widths)
    digits = quantization.to_codes(voice, scales)[:, fields] >> powers & 1
    return header + _checksum(header) + np.packbits(digits).tobytes()


def _read_header(stream: bytes) -> tuple[quantization.Scales, int, int, bytes]:
    if stream[: len(_MAGIC)] != _MAGIC:
        raise StreamError("cannot decode these bytes: they are not a stream from speech.encode")
    if len(stream) < _HEADER.size:
        raise _unreadable("its header is cut short")
    _, version, order, hop, samples, top_db = _HEADER.unpack_from(stream)
    if version != _VERSION:
        raise _unreadable(f"it has format {version}, and this library reads format {_VERSION}")
    end = _HEADER.size + 3 * order
    if stream[end : end + _CHECK_BYTES] != _checksum(stream[:end]):
        raise _unreadable("its header is damaged or cut short")
    bits, low, high = np.frombuffer(stream[_HEADER.size : end], np.int8).reshape(-1, 3).T
    if not (
        ORDERS[0] <= order <= ORDERS[1]
        and HOPS[0] <= hop <= HOPS[1]
        and samples > 0
        and abs(top_db) <= quantization.LEVEL_RANGE_DB
        and np.all((bits >= 0) & (bits <= quantization.MOST_BITS))
        and np.all((low >= -quantization.EDGE) & (low <= high))
    ):
        raise _unreadable("its header holds impossible values")
    scales = quantization.Scales(top_db, bits.astype(int), low.astype(int), high.astype(int))
    return scales, hop, samples, stream[end + _CHECK_BYTES :]


def unpack(stream: bytes) -> Parameters:
    """The quantised parameters in a stream, or `StreamError`.

    Only the header is checked. A wrong bit in a frame spoils that frame alone, and leaves its
    filter stable.

    >>> unpack(encode(np.zeros(100))).samples
    100
    """
    scales, hop, samples, payload = _read_header(stream)
    fields, powers = _bit_places(scales.widths)
    count = frame_count(samples, hop)
    if len(payload) != (needed := -(-count * fields.size // 8)):
        raise _unreadable(f"its frames take {len(payload)} bytes, not {needed}")
    digits = np.unpackbits(np.frombuffer(payload, np.uint8), count=count * fields.size)
    weights = np.zeros((fields.size, scales.widths.size), int)
    weights[np.arange(fields.size), fields] = 2**powers
    return quantization.from_codes(digits.reshape(count, -1) @ weights, scales, hop, samples)


def encode(x: ArrayLike, *, order: int = 12, hop: int = 160, bits: int = 64) -> bytes:
    """`analyze` speech at 8000 Hz and `pack` it. The defaults take 3200 bit/s, plus the header.

    >>> encode([0.1, -0.1])[:4]
    b'FLPC'
    """
    return pack(analyze(x, order, hop), bits)


def decode(stream: bytes) -> Array:
    """Speech at 8000 Hz from the bytes alone, as long as the original and in step with it.

    >>> decode(encode(np.sin(np.arange(500)))).size
    500
    """
    return synthesize(unpack(stream))
