"""Imported by the process that forks the workers, so that they share one start-up."""

import gc
import importlib

_MODULES = (
    "scipy.signal",
    "grader.authoring",
    "grader.cases",
    "grader.course.worker",
    "grader.marking.marker",
    "grader.sandbox",
    "grader.sources",
    "jinja2",
)

gc.disable()  # importing makes little garbage
try:
    for _name in _MODULES:
        importlib.import_module(_name)
    gc.freeze()  # or a worker's collections would touch, and so copy, every page
finally:
    gc.enable()
