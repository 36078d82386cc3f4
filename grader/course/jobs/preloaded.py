"""Imported by the process that forks the workers, so that they share one start-up."""

import gc
import importlib

from grader.files.own_code import module_names
from grader.grading import DECIDING_CODE

# These run only beside student code.
_NEVER_IN_A_WORKER = ("grader.engine.confined", "grader.engine.selfcheck")

gc.disable()  # importing makes little garbage
try:
    for _name in module_names(*DECIDING_CODE, "grader/course"):
        if _name.startswith("grader.") and not _name.startswith(_NEVER_IN_A_WORKER):
            importlib.import_module(_name)
    importlib.import_module("scipy.signal")  # which nearly every exercise loads
    gc.freeze()  # or a worker's collections would touch, and so copy, every page
finally:
    gc.enable()
