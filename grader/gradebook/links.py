"""Who holds a personal link to the portal. The tokens themselves are never stored."""

from dataclasses import dataclass
from typing import Literal

from .database import Database, stamp, storable

Role = Literal["student", "staff"]


@dataclass(frozen=True)
class Link:
    role: Role
    holder: str  # a student's id, or a name of staff's own choosing
    nonce: str  # with the course secret, this gives the token
    digest: str  # of the token


class Links:
    """Those in force. A revoked link stays in the table, as history."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, link: Link) -> None:
        self._database.insert("links", issued_at=stamp(), **vars(link))

    def revoke(self, role: Role, holder: str) -> None:
        self._database.rows(
            "UPDATE links SET revoked_at = ? WHERE role = ? AND holder = ? AND revoked_at IS NULL",
            stamp(),
            role,
            storable(holder),
        )

    def of(self, role: Role) -> dict[str, Link]:
        return {link.holder: link for link in self._select("role = ?", role)}

    def find(self, digest: str) -> Link | None:
        return next(iter(self._select("digest = ?", digest)), None)

    def _select(self, condition: str, value: str) -> list[Link]:
        rows = self._database.rows(
            "SELECT role, holder, nonce, digest FROM links"
            f" WHERE {condition} AND revoked_at IS NULL ORDER BY holder",
            value,
        )
        return [Link(*row) for row in rows]
