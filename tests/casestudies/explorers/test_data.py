import numpy as np
import pytest

from casestudies.explorers.controls import Numbers
from casestudies.explorers.data import MOST_BYTES, MOST_SAMPLES, read_data, resampled
from fdsp_course import wav


@pytest.mark.parametrize(
    ("content", "fs"),
    [
        (b"0.5\n-1\n2.25\n", 8000),
        (b"x,fs\n0.5,100\n-1\n2.25\n", 100),
        (b"x;fs\n0,5;100\n-1\n2,25\n", 100),
        (b"x\n0,5\n-1\n2,25\n", 8000),
        (b"\xef\xbb\xbf X , Fs (Hz)\r\n 0.5 ,100\r\n\r\n-1,\r\n2.25e0,\r\n,\r\n", 100),
        (b"x,fs\r0.5,100\r-1,\r2.25,\r", 100),
        ("Time (s)\tVolts\n0\t0,5\n0,1\t−1\n0,2\t2,25\n".encode("utf-16"), 10),
        (b"sep=;\nLab 3\nt;\xb5V\n0;0.5\n2;-1\n4;2.25\n", 0.5),
        (b'# from numpy\n"k","level","note"\n"0","0.5","a, b"\n"1","-1",""\n"2","2.25",""\n', 8000),
        (b"t  x\n0  0.5\n1  -1\n2  2.25\n", 1),
        (b",x\n0,0.5\n1,-1\n2,2.25\n", 8000),
        (b"0.5,-1,2.25\n", 8000),
        ("０．５\n-1\n2.25\n".encode(), 8000),
        (b"t,x\nunit,unit\n0,0.5\n1,-1\n2,2.25\n", 1),
        (b"# t x\n0 0.5\n1 -1\n2 2.25\n", 1),
        (b"time,level\ns,V\n0,0.5\n1,-1\n2,2.25\n", 1),
        (b",level\n0,0.5\n1,-1\n2,2.25\n", 8000),
    ],
)
@pytest.mark.filterwarnings("ignore:Using column")
def test_files_as_people_save_them(content, fs):
    x, rate = read_data("f.csv", content).signal()
    assert (x.tolist(), rate) == ([0.5, -1, 2.25], fs)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "no numbers"),
        (b"PK\x03\x04\0\0", "neither WAV nor plain text"),
        (b"x\n1\nnan\n", "line 3 has 'nan'"),
        (b"x\nnan\n1\n", "line 2 has 'nan'"),
        (b"x\n1\n#N/A\n2\n", "line 3 has '#N/A'"),
        (b"x,y\n1,1\n,2\n3,3\n", "line 3 has a gap"),
        (b"0,5\n1,25\n", "decimal marks"),
        (b'x,fs\n1,"8,000"\n', "thousands"),
        (b"x;fs\n0,5;44.100\n", "one mark"),
        (b"x,y\n0,5,1,5\n", "more cells than the header"),
        (b"x,x\n1,2\n", "same heading"),
        (b"t,x\n0,1\n1,1\n5,1\n", "not evenly spaced"),
        (b"x,fs\n1,0\n", "rate in Hz"),
        (b"b,a\n1,1\n", "no column x, only b, a"),
        pytest.param(bytes(MOST_BYTES + 1), "over 50 MB", id="huge"),
    ],
)
def test_unusable_files_name_the_cause(content, words):
    with pytest.raises(ValueError, match=words):
        read_data("f.csv", content).signal()


def test_the_choice_among_unknown_columns_is_announced():
    with pytest.warns(UserWarning, match="Using column left"):
        assert read_data("f.csv", b"left,right\n1,2\n").signal()[0].tolist() == [1]


def test_a_long_stereo_wav_is_mixed_and_cut_with_a_note():
    content = wav.to_bytes(np.tile([0.5, 0], (MOST_SAMPLES + 9, 1)), 44_100)
    with pytest.warns(UserWarning, match="first 131072 samples"):
        x, fs = read_data("song", content).signal()
    assert (x.size, set(x), fs) == (MOST_SAMPLES, {0.25}, 44_100)


def test_a_broken_wav_is_named():
    with pytest.raises(ValueError, match=r"Cannot read a\.wav: it is MP3"):
        read_data("a.wav", b"ID3 and so on")


def test_resampling_keeps_a_tone():
    y = resampled(np.cos(2 * np.pi * 440 * np.arange(44_100) / 44_100), 44_100, 8000)
    spectrum = np.abs(np.fft.rfft(y)) / 4000
    assert (y.size, spectrum.argmax()) == (8000, 440)
    assert spectrum.max() == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize("text", ["1, -0.5", "[1 -.5]", "1;−5e-1", "(2/2, -1 / 2)", "1,-0.5,"])
def test_typed_numbers(text):
    assert Numbers("b", "B", "").parse(text) == [1, -0.5]


@pytest.mark.parametrize("text", ["", "2**3", "1/0", "nan", "1e999", "1_0", "1; -0,5", "1 " * 257])
def test_anything_else_is_refused(text):
    with pytest.raises(ValueError, match="type numbers such as"):
        Numbers("b", "B", "").parse(text)
