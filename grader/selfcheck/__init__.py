"""The students' self-check. `handout.bundle` packs it, with the marker, into one check.py."""
