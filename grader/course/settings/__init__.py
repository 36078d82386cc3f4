"""course.toml and assignments/NAME.toml: reading them, writing them, and the times in them."""
