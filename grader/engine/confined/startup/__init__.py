"""What an interpreter does before student code runs: load the libraries, fork and confine."""
