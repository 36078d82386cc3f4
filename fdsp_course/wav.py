"""Reading and writing WAV files. Samples are floats, with full scale from -1 to 1.

The reader is our own because programs that write to a pipe cannot go back to fill in the sizes in
the header, and ``scipy.io.wavfile`` warns about or rejects such files.
"""

import io
import os
import struct
import wave
from pathlib import Path
from typing import Literal, NamedTuple

import numpy as np
import scipy.io.wavfile
from numpy.typing import ArrayLike

from ._arguments import Array, integer, one_of, real_values, refuse

__all__ = ["Sound", "WavError", "read", "to_bytes", "write"]

Encoding = Literal["pcm8", "pcm16", "pcm24", "pcm32", "float32"]

_PCM, _FLOAT, _EXTENSIBLE = 1, 3, 0xFFFE
_COMPRESSED = {2: "ADPCM", 6: "A-law", 7: "mu-law", 0x11: "ADPCM", 0x31: "GSM", 0x55: "MP3"}
_OTHER_FILES = {b"ID3": "MP3", b"OggS": "Ogg", b"fLaC": "FLAC", b"FORM": "AIFF"}
_BYTE_ORDERS = {b"RIFF": "<", b"RF64": "<", b"RIFX": ">"}
_PCM_BYTES = {"pcm8": 1, "pcm16": 2, "pcm24": 3, "pcm32": 4}
_MOST_CHANNELS = 64
_MOST_CHUNKS = 1000
_REMEDY = "export the sound as a 16-bit PCM WAV file"


class WavError(ValueError):
    """A file cannot be read or written. The message names the cause and the remedy."""


class Sound(NamedTuple):
    """Samples of shape (n,) for one channel or (n, channels), and their rate in Hz."""

    x: Array
    fs: int


def read(source: str | os.PathLike[str] | bytes, *, mono: bool = False) -> Sound:
    """Read a path, or the bytes of a file: PCM of 8 to 32 bits, or float of 32 or 64.

    `mono` averages the channels. Of a file that is cut short, the part that is there is returned.
    ``scipy.io.wavfile.read`` gives the rate first, and unscaled integers.

    >>> sound = read(to_bytes([[0.5, 0], [-1, 0]], 8000), mono=True)
    >>> sound.x.tolist(), sound.fs
    ([0.25, -0.5], 8000)
    """
    name = "the sound" if isinstance(source, bytes) else os.fspath(source)
    try:
        x, fs = _decode(source if isinstance(source, bytes) else Path(source).read_bytes())
    except OSError as error:
        raise WavError(f"cannot read {name}: {error.strerror}; check the path") from error
    except WavError as error:
        raise WavError(f"cannot read {name}: {error}; {_REMEDY}") from None
    return Sound(x.mean(axis=1) if mono or x.shape[1] == 1 else x, fs)


def _decode(content: bytes) -> Sound:
    order = _BYTE_ORDERS.get(content[:4])
    if order is None or content[8:12] != b"WAVE":
        kinds = [kind for start, kind in _OTHER_FILES.items() if content.startswith(start)]
        raise WavError(f"it is {kinds[0]}, not WAV" if kinds else "it is not a WAV file")
    header, data, streamed = _format_and_data(memoryview(content), order)
    if len(header) < 16:
        raise WavError("its format header is cut short")
    code, channels, fs, _, frame_bytes, bits = struct.unpack_from(order + "HHIIHH", header)
    if code == _EXTENSIBLE and len(header) >= 26:
        (code,) = struct.unpack_from(order + "H", header, 24)
    if code not in (_PCM, _FLOAT):
        raise WavError(f"its encoding, {_COMPRESSED.get(code, hex(code))}, is not PCM or float")
    if channels == 0 or fs == 0:
        raise WavError(f"its header gives {channels} channels at {fs} Hz")
    # Samples may sit at the top of a wider container, as 20 bits do in 3 bytes.
    width = max(frame_bytes // channels, (bits + 7) // 8)
    if width not in ((4, 8) if code == _FLOAT else (1, 2, 3, 4)):
        raise WavError(f"its samples are {8 * width}-bit {'float' if code == _FLOAT else 'PCM'}")
    # With no size to go by, a final pad byte would be heard as a full-scale click.
    if streamed and width * channels == 1 and len(data) % 2 == 0 and data[-1:] == b"\0":
        data = data[:-1]
    data = data[: len(data) - len(data) % (width * channels)]
    x = _floats(data, width, order) if code == _FLOAT else _integers(data, width, order)
    return Sound(x.reshape(-1, channels), fs)


def _format_and_data(content: memoryview, order: str) -> tuple[memoryview, memoryview, bool]:
    chunks: dict[bytes, memoryview] = {}
    position, streamed = 12, False
    for _ in range(_MOST_CHUNKS):
        if position + 8 > len(content):
            break
        name, size = struct.unpack_from(order + "4sI", content, position)
        position += 8
        if name == b"data" and size == 0xFFFFFFFF and len(chunks.get(b"ds64", b"")) >= 16:
            (size,) = struct.unpack_from("<Q", chunks[b"ds64"], 8)
        # A streamed header gives a size too large, which the slice below forgives, or zero.
        if name == b"data" and size == 0 and not _starts_chunk(content[position:], order):
            size = len(content)
        streamed |= position + size > len(content)
        chunks.setdefault(name, content[position : position + size])
        if b"fmt " in chunks and b"data" in chunks:
            return chunks[b"fmt "], chunks[b"data"], streamed
        position += size
        # A chunk of odd size should be followed by a pad byte, which some writers leave out.
        if size % 2 and not _starts_chunk(content[position:], order, whole=False):
            position += 1
    raise WavError(f"it has no {'sound data' if b'fmt ' in chunks else 'format header'}")


def _starts_chunk(content: memoryview, order: str, *, whole: bool = True) -> bool:
    if len(content) < 8:
        return False
    name, size = struct.unpack_from(order + "4sI", content)
    return name.rstrip(b" ").isalnum() and (size <= len(content) - 8 or not whole)


def _floats(data: memoryview, width: int, order: str) -> Array:
    x = np.frombuffer(data, f"{order}f{width}")
    if not np.isfinite(x).all():
        raise WavError("it holds NaN or infinite samples")
    return x.astype(float)


def _integers(data: memoryview, width: int, order: str) -> Array:
    if width == 1:  # only 8-bit samples are unsigned
        return np.frombuffer(data, np.uint8) / 128 - 1
    if width == 3:
        low_byte = (1, 0) if order == "<" else (0, 1)
        widened = np.pad(np.frombuffer(data, np.uint8).reshape(-1, 3), ((0, 0), low_byte))
        return widened.view(f"{order}i4") / 2.0**31
    return np.frombuffer(data, f"{order}i{width}") / 2.0 ** (8 * width - 1)


def to_bytes(
    x: ArrayLike, fs: float, *, encoding: Encoding = "pcm16", normalize: bool = False
) -> bytes:
    """A WAV file of the samples x, of shape (n,) or (n, channels), at a whole number of Hz.

    `normalize` scales the peak to full scale. Without it, PCM refuses samples beyond -1 to 1
    rather than clip them unheard.

    >>> read(to_bytes([0, -4, 2], 8000, normalize=True)).x.tolist()
    [0.0, -1.0, 0.5]
    """
    one_of("encoding", encoding, (*_PCM_BYTES, "float32"))
    rate, frames = integer("fs", fs, 1, 10_000_000), _frames(x)
    peak = np.abs(frames).max(initial=0.0)
    limit = float(np.finfo(np.float32).max) if encoding == "float32" else 1 + 1e-9
    if normalize and peak > 0:
        frames = frames / peak
    elif peak > limit:
        refuse("x", "within -1 to 1 (or pass normalize=True)", f"a peak of {peak:g}")
    file = io.BytesIO()
    if encoding == "float32":
        scipy.io.wavfile.write(file, rate, frames.astype(np.float32))
        return file.getvalue()
    with wave.open(file, "wb") as writer:
        writer.setnchannels(frames.shape[1])
        writer.setsampwidth(_PCM_BYTES[encoding])
        writer.setframerate(rate)
        writer.writeframes(_pcm(frames, _PCM_BYTES[encoding]))
    return file.getvalue()


def write(
    path: str | os.PathLike[str],
    x: ArrayLike,
    fs: float,
    *,
    encoding: Encoding = "pcm16",
    normalize: bool = False,
) -> None:
    """Save `to_bytes` of the same arguments. If they are refused, the file is left as it was."""
    content = to_bytes(x, fs, encoding=encoding, normalize=normalize)
    try:
        Path(path).write_bytes(content)
    except OSError as error:
        raise WavError(f"cannot write {path}: {error.strerror}; check the folder") from error


def _frames(x: ArrayLike) -> Array:
    frames = real_values("x", x, finite=True)
    frames = frames[:, np.newaxis] if frames.ndim == 1 else frames
    if frames.ndim != 2 or not 1 <= frames.shape[1] <= _MOST_CHANNELS:
        refuse("x", f"of shape (n,) or (n, up to {_MOST_CHANNELS} channels)", frames.shape)
    return frames


def _pcm(frames: Array, width: int) -> bytes:
    full_scale = 2.0 ** (8 * width - 1)
    codes = np.clip(np.rint(frames.ravel() * full_scale), -full_scale, full_scale - 1)
    if width == 1:
        codes += 128
    return codes.astype("<i4").view(np.uint8).reshape(-1, 4)[:, :width].tobytes()
