"""The students' self-check. `standalone` becomes check.py, with the rest of `engine` inside."""
