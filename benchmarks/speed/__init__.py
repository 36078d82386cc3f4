"""The parts of benchmarks/peers.py. docs/speed.md describes the method."""
