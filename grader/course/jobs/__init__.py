"""Running one job for each student, in worker processes."""
