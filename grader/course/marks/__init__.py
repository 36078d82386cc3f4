"""The marking policy: from attempts, settings and what staff entered to final marks."""
