"""Bit rate, intelligibility (STOI) and speed of the vocoder on real speech.

Needs `pip install pystoi` and Debian's `pocketsphinx-testdata`, or WAV files of your own:

    python benchmarks/vocoder.py [--order 12] [--bits 64] [FILE...]

Exits with 1 if a clip has STOI below 0.75 or takes more than 4800 bit/s.
"""

import argparse
import sys
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
import scipy.signal

from fdsp_course import speech, wav

CLIPS = Path("/usr/share/pocketsphinx/test/data")
TUNED_ON = ("-0870.wav", "-0880.wav", "cards/001.wav", "something.raw")
LEAST_STOI, MOST_RATE = 0.75, 4800


def load(path: Path) -> np.ndarray:
    if path.suffix == ".raw":  # the package's headerless clips
        x, fs = np.fromfile(path, "<i2") / 2**15, 16000
    else:
        x, fs = wav.read(path, mono=True)
    return scipy.signal.resample_poly(x, speech.FS, fs)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="*", type=Path, help="speech, a second or more each")
    parser.add_argument("--bits", type=int, default=64, help="bits for each 20 ms frame")
    parser.add_argument("--order", type=int, default=12, help="poles of each filter")
    options = parser.parse_args()
    try:
        from pystoi import stoi
    except ImportError:
        parser.error("pystoi is missing; run `pip install pystoi`")
    paths = options.files or sorted([*CLIPS.rglob("*.wav"), *CLIPS.rglob("*.raw")])
    if not paths:
        parser.error("no clips; install pocketsphinx-testdata, or name some WAV files")
    try:
        clips = [load(path) for path in paths]
        start = time.process_time()
        streams = [speech.encode(x, order=options.order, bits=options.bits) for x in clips]
    except (ValueError, OSError) as error:
        parser.error(str(error))
    decoded = [speech.decode(stream) for stream in streams]
    speed = sum(map(len, clips)) / speech.FS / (time.process_time() - start)

    print("| clip | use | seconds | bit/s | STOI | STOI, level only | distortion, dB |")
    print("|---" * 7 + "|")
    missed = 0
    for path, x, stream, y in zip(paths, clips, streams, decoded, strict=True):
        seconds, score = x.size / speech.FS, stoi(x, y, speech.FS)
        rate, exact = 8 * len(stream) / seconds, speech.analyze(x, options.order)
        distortion = speech.spectral_distortion(
            exact.reflections, speech.unpack(stream).reflections
        )
        # The control: what STOI gives to noise that has only the loudness of the speech.
        noise = replace(exact, reflections=0 * exact.reflections, pitch=0 * exact.pitch)
        control = stoi(x, speech.synthesize(noise), speech.FS)
        use = "tuning" if path.as_posix().endswith(TUNED_ON) else "not tuned on"
        print(
            f"| {path.parent.name}/{path.stem.rpartition('-')[2]} | {use} | {seconds:.1f} "
            f"| {rate:.0f} | {score:.3f} | {control:.2f} | {distortion.mean():.2f} |"
        )
        missed += score < LEAST_STOI or rate > MOST_RATE
    print(f"\nEncoding and decoding together ran {speed:.0f} times faster than the speech.")
    print(f"{missed} of {len(paths)} clips miss STOI {LEAST_STOI} at {MOST_RATE} bit/s.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
