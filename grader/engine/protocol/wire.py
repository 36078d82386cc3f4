"""Plain data as bytes: the only form in which a value leaves the process that ran student code.

`encode` is generous, since a right answer may come in any container. `decode` is strict, since its
input may be forged: it builds nothing but None, bool, int, float, complex, str, list, tuple, dict
and numeric arrays, in time and memory proportional to the input.
"""

import dataclasses
import math
import numbers
import struct
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import islice
from types import SimpleNamespace
from typing import Any

import numpy as np

__all__ = ["Garbled", "Unsupported", "ValueTooLarge", "decode", "encode"]

MAX_DEPTH = 32
MAX_ITEMS = 2**21  # elements of lists and tuples, in all; an array counts as one
MAX_KEYS = 4096  # keys that share a hash cost quadratic time
_MAX_INT_BYTES = 128  # anything longer overflows a float
# Each element that is decoded on its own is padded, so a limit on bytes also limits the work.
_PADDING = 16

_COUNT = struct.Struct("<I")
_FLOAT = struct.Struct("<d")
_COMPLEX = struct.Struct("<dd")
_CODES = ("b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8", "c8", "c16")
_DTYPES = tuple(np.dtype("<" + code) for code in _CODES)
_DTYPE_INDEX = {dtype: index for index, dtype in enumerate(_DTYPES)}
_CONSTANTS = {b"N": None, b"T": True, b"F": False}
_FLOAT_TYPES = {float, np.float64}
_COMPLEX_TYPES = {complex, np.complex128}


class Unsupported(Exception):
    """The value is not plain data. `name` is the offending type."""

    def __init__(self, name: str, reason: str = "is not a number, text, list or array") -> None:
        super().__init__(f"a value of type {name} {reason}")
        self.name = name


class ValueTooLarge(Exception):
    """The value passes the size limit."""


class Garbled(ValueError):
    """The bytes are not something that `encode` writes."""


def encode(value: Any, limit: int = 2**31) -> bytes:
    """At most `limit` bytes. Iterators are consumed, so this may run the value's own code."""
    encoder = _Encoder(limit)
    encoder.value(value, 0)
    return b"".join(encoder.parts)


def decode(data: bytes) -> Any:
    """The value that `data` holds. Raises nothing but `Garbled`."""
    decoder = _Decoder(data)
    try:
        value = decoder.value(0)
    except (ValueError, TypeError, IndexError, OverflowError) as error:
        raise Garbled(str(error)) from None
    if decoder.position != len(data):
        raise Garbled("bytes follow the value")
    return value


class _Encoder:
    def __init__(self, limit: int) -> None:
        self.parts: list[bytes] = []
        self.room = limit
        self.items = MAX_ITEMS
        self.keys = MAX_KEYS

    def put(self, data: bytes) -> None:
        self.room -= len(data)
        if self.room < 0:
            raise ValueTooLarge
        self.parts.append(data)

    def value(self, value: Any, depth: int) -> None:
        kind = type(value)
        if depth > MAX_DEPTH:
            raise Unsupported(kind.__name__, "is nested too deeply, or contains itself")
        if value is None:
            self.put(b"N")
        elif kind is np.ndarray:
            self.array(value, depth)
        elif kind is str:
            text = value.encode("utf-8", "replace")
            self.put(b"s" + _COUNT.pack(len(text)) + text)
        elif kind is float:
            self.put(b"f" + _FLOAT.pack(value))
        elif kind is bool:
            self.put(b"T" if value else b"F")
        elif kind is int:
            self.integer(value)
        elif kind is complex:
            self.put(b"c" + _COMPLEX.pack(value.real, value.imag))
        elif kind is list or kind is tuple:
            self.sequence(value, depth)
        elif kind is dict:
            self.mapping(value, depth)
        else:
            plain = _plainer(value)
            # An __array__ method may answer with another object that needs converting, for ever.
            self.value(plain, depth + isinstance(plain, np.ndarray))

    def integer(self, value: int) -> None:
        size = value.bit_length() // 8 + 1
        if size > _MAX_INT_BYTES:
            self.put(b"f" + _FLOAT.pack(to_float(value)))
        else:
            self.put(b"i" + bytes([size]) + value.to_bytes(size, "little", signed=True))

    def sequence(self, values: Sequence[Any], depth: int) -> None:
        self.items -= len(values)
        if self.items < 0:
            raise ValueTooLarge
        is_list = type(values) is list
        kinds = set(map(type, values)) if is_list and len(values) > 4 else None
        if kinds and (kinds <= _FLOAT_TYPES or kinds <= _COMPLEX_TYPES):
            self.put(b"v")
            self.array(np.array(values), depth)
            return
        self.put((b"l" if is_list else b"t") + _COUNT.pack(len(values)))
        self.put(bytes(_PADDING * len(values)))
        for item in values:
            self.value(item, depth + 1)

    def mapping(self, values: dict[Any, Any], depth: int) -> None:
        self.keys -= len(values)
        if self.keys < 0:
            raise ValueTooLarge
        self.put(b"d" + _COUNT.pack(len(values)) + bytes(_PADDING * len(values)))
        for key, item in values.items():
            if not _is_key(key):
                raise Unsupported(type(key).__name__, "cannot be a dictionary's key here")
            self.value(key, depth + 1)
            self.value(item, depth + 1)

    def array(self, values: np.ndarray, depth: int) -> None:
        if _extent(values.shape) * values.itemsize > self.room:
            raise ValueTooLarge
        index = _DTYPE_INDEX.get(values.dtype)
        if values.size == 0:
            self.items -= _extent(values.shape)
            if self.items < 0:
                raise ValueTooLarge
        if index is None or values.ndim > MAX_DEPTH:
            self.value(_plainer_array(values), depth + 1)
            return
        self.put(struct.pack(f"<cBB{values.ndim}I", b"a", index, values.ndim, *values.shape))
        self.put(values.tobytes())


def _extent(shape: Sequence[int]) -> int:
    """The size, but for empty axes: shape (10**9, 0) holds no bytes and yet has 10**9 rows."""
    return math.prod(filter(None, shape))


def _is_key(key: Any) -> bool:
    if isinstance(key, tuple):
        return all(map(_is_key, key))
    return key is None or isinstance(key, str | numbers.Number | np.bool_)


def to_float(value: Any) -> float:
    """An integer that is too large for a float becomes infinity."""
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def _plainer(value: Any) -> Any:
    """The built-in value or array that an object of some other type stands for."""
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, str):
        return "".join(str.__iter__(value))
    if isinstance(value, numbers.Integral) and not isinstance(value, np.timedelta64):
        return int(value)
    if isinstance(value, Decimal):
        return math.nan if value.is_nan() else float(value)
    if isinstance(value, numbers.Real) and not isinstance(value, np.timedelta64):
        return to_float(value)
    if isinstance(value, numbers.Complex) and not isinstance(value, np.timedelta64):
        return complex(value)
    if isinstance(value, np.ma.MaskedArray) and np.ma.is_masked(value):
        # What lies under a mask is not part of the answer.
        wide = value.astype(complex if value.dtype.kind == "c" else float)
        return np.asarray(np.ma.filled(wide, np.nan))
    if isinstance(value, tuple):
        return tuple(_listed(value))
    if isinstance(value, Mapping):
        return dict(_listed(value.items()))
    if isinstance(value, np.flatiter) or hasattr(type(value), "__array__"):
        return np.asarray(value)
    if isinstance(value, set | frozenset):
        with suppress(TypeError):
            return sorted(value)
    if isinstance(value, Iterable):
        return _listed(value)
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        return {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    if isinstance(value, SimpleNamespace):
        return dict(vars(value))
    raise Unsupported(type(value).__name__)


def _listed(values: Any) -> list[Any]:
    items = list(islice(values, MAX_ITEMS + 1))
    if len(items) > MAX_ITEMS:
        raise ValueTooLarge
    return items


def _plainer_array(values: np.ndarray) -> Any:
    kind = values.dtype.kind
    if values.ndim > MAX_DEPTH or kind not in "biufcOUT":
        raise Unsupported(f"ndarray of {values.dtype.name}")
    if kind in "biufc":  # big-endian, or extended precision
        code = f"{kind}{values.itemsize}"
        return values.astype("<" + (code if code in _CODES else {"f": "f8", "c": "c16"}[kind]))
    if kind == "O" and all(isinstance(item, numbers.Number | np.bool_) for item in values.flat):
        plain = [_plainer(item) for item in values.flat]
        result = np.array(plain)
        if result.dtype.kind == "O":  # integers past 64 bits
            result = np.array([to_float(x) if isinstance(x, int) else x for x in plain])
        return result.reshape(values.shape)
    return values.tolist()


class _Decoder:
    def __init__(self, data: bytes) -> None:
        self.data = data
        self.position = 0
        self.items = MAX_ITEMS
        self.keys = MAX_KEYS

    def take(self, size: int) -> bytes:
        start = self.position
        self.position += size
        if self.position > len(self.data):
            raise Garbled("the value is cut short")
        return self.data[start : self.position]

    def count(self) -> int:
        return int.from_bytes(self.take(4), "little")

    def padded_count(self) -> int:
        count = self.count()
        self.take(_PADDING * count)
        return count

    def spend(self, items: int) -> int:
        self.items -= items
        if self.items < 0:
            raise Garbled("too many items")
        return items

    def value(self, depth: int) -> Any:
        if depth > MAX_DEPTH:
            raise Garbled("nested too deeply")
        tag = self.take(1)
        if tag == b"a":
            return self.array()
        if tag == b"s":
            return self.take(self.count()).decode("utf-8")
        if tag in _CONSTANTS:
            return _CONSTANTS[tag]
        if tag == b"l" or tag == b"t":
            items = [self.value(depth + 1) for _ in range(self.spend(self.padded_count()))]
            return items if tag == b"l" else tuple(items)
        if tag == b"i" and (size := self.take(1)[0]) <= _MAX_INT_BYTES:
            return int.from_bytes(self.take(size), "little", signed=True)
        if tag == b"f":
            return _FLOAT.unpack(self.take(8))[0]
        if tag == b"c":
            return complex(*_COMPLEX.unpack(self.take(16)))
        if tag == b"v" and self.take(1) == b"a":
            vector = self.array()
            if vector.ndim == 1 and vector.dtype.char in "dD":
                self.spend(vector.size)
                return vector.tolist()
        if tag == b"d":
            size = self.padded_count()
            self.keys -= size
            if self.keys >= 0:
                return {self.value(depth + 1): self.value(depth + 1) for _ in range(size)}
        raise Garbled(f"bad value with tag {tag!r}")

    def array(self) -> np.ndarray:
        index, dimensions = self.take(2)
        dtype = _DTYPES[index]
        shape = struct.unpack(f"<{dimensions}I", self.take(4 * dimensions))
        size = math.prod(shape)
        if dimensions > MAX_DEPTH:
            raise Garbled("too many dimensions")
        if size == 0:
            self.spend(_extent(shape))
        data = self.take(size * dtype.itemsize)
        if dtype.kind == "b" and data.translate(None, b"\0\1"):
            raise Garbled("a boolean is neither 0 nor 1")
        return np.frombuffer(data, dtype).reshape(shape).copy()
