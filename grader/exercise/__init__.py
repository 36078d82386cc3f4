"""Exercises: how they are declared, found, drawn for a student and stated."""
