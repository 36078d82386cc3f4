"""From problems and a student's files to marks and feedback."""
