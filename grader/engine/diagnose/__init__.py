"""Ways to find what is wrong with an answer. None guesses, and none shows a graded case."""
