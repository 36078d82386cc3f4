import json
import subprocess
import sys
from pathlib import Path

import pytest

import casestudies
from grader.cli import main


def test_listing_imports_nothing_heavy():
    code = "from grader.cli import main; main(['case', '--list']); import sys; "
    code += "assert 'numpy' not in sys.modules"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout.splitlines() == list(casestudies.STUDIES)
    assert len(casestudies.STUDIES) == 15


def test_a_study_runs_as_a_script(tmp_path):
    script = Path(casestudies.__file__).with_name("fibonacci.py")
    arguments = [sys.executable, script, "--terms", "11"]
    done = subprocess.run(arguments, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert "1.618181818" in done.stdout and done.stderr == ""
    summary = json.loads((tmp_path / "fdsp-cases/fibonacci/summary.json").read_bytes())
    assert (summary["format"], summary["study"]) == (1, "fibonacci")
    assert (summary["parameters"]["terms"], summary["results"]["last_term"]) == (11, 89)


def test_help_gives_units_limits_and_defaults(capsys):
    assert main(["case", "mortgage", "--help"]) == 0
    printed = " ".join(capsys.readouterr().out.split())
    assert "--rate FLOAT Annual interest rate (0 to 30 percent). [default: 6.0]" in printed


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("morgage", "Choose from mortgage"),
        ("mortgage --rate -1", "--rate must be from 0 to 30 percent"),
        ("mortgage --rate nan", "got nan"),
        ("mortgage --loan inf", "got inf"),
        ("mortgage --years 2.5", "--years"),
        ("mortgage --years " + "9" * 400, "--years must be from 1 to 50"),
        ("radar_echo --delay 2000", "raise --samples"),
        ("radar_echo --delay 5 --delay 5", "each delay once"),
        ("radar_echo --strength 0.1 --strength 0.2", "once for each --delay"),
        ("radar_echo --samples 16384 --trials 5000", "--trials must be at most"),
        ("satellite_attitude --inertia 0", "--inertia"),
        ("anti_aliasing --oversampling 1", "--oversampling"),
        ("video_aliasing --frame-rate 9000", "0.2 to 200 frames/s"),
        ("signal_detection --tone 1000", "fs/2"),
        ("clipping_distortion --samples 33", "even"),
        ("elliptic_quantization --pass-edge 30", "in the order"),
        ("elliptic_quantization --pass-edge 40.0000001", "move the edges apart"),
        ("fir_bandstop --order 81", "even"),
        ("fir_bandstop --fs 1500", "in the order"),
        ("reverb --feedback 1", "--feedback"),
        ("reverb --input missing.wav", "cannot read missing.wav"),
        ("reverb --start 100", "--start must be below"),
        ("cd_to_dat --plan best", "wideband"),
        ("chemical_process --testing 10", "outlast"),
        ("sine_wave_analysis --tap 0", "passes nothing"),
        ("sine_wave_analysis" + " --tap 1" * 11, "at most 10 times"),
    ],
    ids=lambda value: value[:40],
)
def test_impossible_parameters_get_one_line(arguments, cause, capsys, tmp_path):
    assert main(["case", *arguments.split(), "--out", str(tmp_path / "out")]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
    assert not (tmp_path / "out").exists()


def test_a_notebook_carries_the_flags_and_never_replaces_one_that_was_edited(run_case, tmp_path):
    notebook = tmp_path / "out/fibonacci.ipynb"
    notebook.parent.mkdir()
    notebook.write_text("my work", encoding="utf-8")
    notebook.with_suffix(".1.ipynb").write_text("older work", encoding="utf-8")
    run_case("fibonacci", "--notebook", "--terms", 7)
    assert "terms=7," in notebook.read_text(encoding="utf-8")
    kept = [notebook.with_suffix(f".{n}.ipynb").read_text(encoding="utf-8") for n in (1, 2)]
    assert kept == ["older work", "my work"]
