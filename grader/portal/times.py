"""Times on the pages, all on the course's clock."""

from datetime import UTC, datetime

from .context import course

_UNITS = (("day", 86_400), ("hour", 3600), ("minute", 60))


def when(moment: datetime, seconds: bool = False) -> str:
    local = moment.astimezone(course().zone)
    return f"{local:%a} {local.day} {local:%b %Y, %H:%M}{f'{local::%S}' * seconds} {local:%Z}"


def from_now(moment: datetime) -> str:
    """Rounded down, so that nobody thinks that they have longer than they do."""
    ahead = (moment - datetime.now(UTC)).total_seconds()
    span = next(
        (f"{int(abs(ahead) // size)} {unit}s" for unit, size in _UNITS if abs(ahead) >= 2 * size),
        "under 2 minutes",
    )
    return f"in {span}" if ahead > 0 else f"{span} ago"


def for_input(moment: datetime | None) -> str:
    return f"{moment.astimezone(course().zone):%Y-%m-%dT%H:%M:%S}" if moment else ""
