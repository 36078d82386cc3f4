"""All that it takes to mark an answer and explain the mark. It knows no exercise.

A student's check.py carries this folder under another name. So it imports nothing but the standard
library, NumPy and SciPy, imports its own modules by relative paths, and runs on Python 3.10.
"""
