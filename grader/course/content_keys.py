"""Keys by which to tell that work need not be done again."""

import hashlib

import msgspec


def content_key(*plain_data: object) -> str:
    """A short hash by which to tell that the inputs of some work have not changed."""
    return hashlib.sha256(msgspec.json.encode(plain_data)).hexdigest()[:32]
