"""Runs student code in a confined process. docs/sandbox.md has the limits and the threat model."""

from .sandbox import Sandbox

__all__ = ["Sandbox"]
