import struct
import zlib

import numpy as np
import pytest

from fdsp_course import speech

HEADER = 48  # bytes, at order 10


@pytest.fixture(scope="module")
def voice():
    rng = np.random.default_rng(0)
    pitch = np.r_[0, 50, 500, rng.uniform(50, 500, 18)]
    level = np.r_[0, 10 ** rng.uniform(-3, 0, 20)]
    return speech.Parameters(rng.uniform(-0.8, 0.8, (21, 10)), level, pitch, 160, 3200)


def written_out(order=1, hop=160, samples=160, top_db=-20, scale=(3, -64, 64)):
    """A stream built from the description in docs/vocoder.md."""
    header = b"FLPC" + struct.pack(">BBHIh", 1, order, hop, samples, top_db)
    header += struct.pack("bbb", *scale) * order
    frames = 0b111111_0000001_000_101111_1111111_110
    return header + struct.pack(">II", zlib.crc32(header), frames)


def test_the_documented_format_is_read():
    found = speech.unpack(written_out())
    assert found.level == pytest.approx([0.1, 0.01])
    assert found.pitch == pytest.approx([50, 500])
    assert found.reflections[:, 0] == pytest.approx(np.sin(np.array([-56, 40]) * np.pi / 256))


@pytest.mark.parametrize(("bits", "used"), [(14, 14), (48, 48), (61, 61), (10**9, 133)])
def test_size_is_the_header_and_the_frames(voice, bits, used):
    assert len(speech.pack(voice, bits)) == HEADER + np.ceil(21 * used / 8)


def test_values_come_back_within_half_a_step(voice):
    found = speech.unpack(speech.pack(voice, 73))
    np.testing.assert_allclose(found.level, voice.level, rtol=10 ** (0.625 / 20) - 1)
    np.testing.assert_allclose(found.pitch, voice.pitch, rtol=10 ** (0.5 / 126) - 1)
    error = np.arcsin(found.reflections) - np.arcsin(voice.reflections)
    assert np.abs(error).max() <= (np.arcsin(0.8) + np.pi / 256) / 2**6


def test_a_bit_more_for_each_coefficient_halves_the_distortion(voice):
    coarse, fine = (
        speech.spectral_distortion(voice.reflections, speech.unpack(stream).reflections).mean()
        for stream in (speech.pack(voice, 93), speech.pack(voice, 103))
    )
    assert coarse / fine == pytest.approx(2, rel=0.25)


@pytest.mark.parametrize("payload", [b"\0", b"\xff", b"\x9c\x35\xe1"])
def test_any_frame_bits_give_stable_filters_and_bounded_sound(payload):
    edges = np.outer([1, -1] * 3, np.full(24, 1 - 1e-12))
    stream = speech.pack(speech.Parameters(edges, np.ones(6), np.zeros(6), 160, 800), 301)
    stream = (stream[:90] + payload * 300)[: len(stream)]
    assert np.abs(speech.unpack(stream).reflections).max() < 1
    # Level 1 allows a peak of sqrt(sum(window^2)), which de-emphasis multiplies by 10 at most.
    assert np.abs(speech.decode(stream)).max() <= 2 * np.sqrt(120) * 10


def test_a_wrong_bit_spoils_one_frame(voice):
    stream = bytearray(speech.pack(voice))
    clean = speech.unpack(bytes(stream))
    stream[HEADER + 8 * 7 + 3] ^= 0x10
    changed = (speech.unpack(bytes(stream)).reflections != clean.reflections).any(axis=1)
    assert np.flatnonzero(changed).tolist() == [7]


def test_every_cut_and_every_damaged_header_byte_is_refused(voice):
    stream = speech.pack(voice)
    cut = [stream[:i] for i in range(len(stream))]
    damaged = [stream[:i] + bytes([stream[i] ^ 4]) + stream[i + 1 :] for i in range(HEADER)]
    for bad in [*cut, *damaged, stream + b"\0"]:
        with pytest.raises(speech.StreamError, match="cannot decode"):
            speech.decode(bad)


@pytest.mark.parametrize(
    "field",
    [
        {"order": 0},
        {"hop": 0},
        {"samples": 0},
        {"samples": 2**32 - 1},
        {"top_db": 30000},
        {"scale": (-1, 0, 0)},
        {"scale": (3, -128, -128)},
        {"scale": (3, 5, 4)},
    ],
)
def test_impossible_headers_are_refused(field):
    with pytest.raises(speech.StreamError, match="encode the sound again"):
        speech.decode(written_out(**field))
