import subprocess
import sys

IMPORT_ALL_BUT_PLOTS = """
import importlib, pathlib, sys
import fdsp_course

root = pathlib.Path(fdsp_course.__file__).parent
for path in root.rglob("*.py"):
    parts = path.relative_to(root).with_suffix("").parts
    if parts[0] != "plots":
        importlib.import_module(".".join(("fdsp_course", *parts)).removesuffix(".__init__"))
print(*sys.modules)
"""


def test_only_plots_loads_matplotlib():
    run = subprocess.run(
        [sys.executable, "-c", IMPORT_ALL_BUT_PLOTS], capture_output=True, encoding="utf-8"
    )
    assert run.returncode == 0, run.stderr
    loaded = set(run.stdout.split())
    assert {"fdsp_course.wav", "fdsp_course.textbook._drawing"} <= loaded
    assert "matplotlib" not in loaded
