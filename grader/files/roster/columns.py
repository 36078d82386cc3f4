"""Which column of a class list holds what."""

import unicodedata
from collections.abc import Sequence

# For each role, its headings without case, accents, spaces or punctuation. Earlier ones win.
_HEADINGS = {
    "id": "studentid studentnumber studentno studentnr studentnum studentidnumber id idno sid "
    "matriculationnumber matricnumber matricno matrikelnummer matrikelnr matricule matricula "
    "registrationnumber regno rollnumber rollno candidatenumber universityid uid userid 学号",
    "sis_id": "sisuserid sisid orgdefinedid idnumber idnummer numerodidentification numerodeid",
    "username": "sisloginid username loginid login netid user benutzername anmeldename",
    "email": "email emailaddress mail studentemail emailid emailadresse courriel adressedecourriel "
    "correo correoelectronico direcciondecorreo",
    "name": "fullname name studentname student displayname vollstandigername nomcomplet "
    "nombrecompleto 姓名",
    "first": "firstname givenname givennames forename forenames first vorname prenom nombre",
    "last": "lastname surname familyname last nachname nom nomdefamille apellidos apellido",
    "section": "section sections",
    "identifier": "identifier",
    "end": "endoflineindicator",
}
_RANKS = {
    heading: (role, rank)
    for role, headings in _HEADINGS.items()
    for rank, heading in enumerate(headings.split())
}
IDENTIFYING = ("id", "sis_id", "username", "canvas_id", "email", "identifier")


def squash(text: str) -> str:
    """Letters and digits only, in lower case and without accents."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


def find_columns(header: Sequence[str]) -> dict[str, int]:
    """Role: column. Empty unless some column could tell one student from another."""
    headings = [squash(cell.replace("#", "no") if cell[-1:] == "#" else cell) for cell in header]
    columns: dict[str, int] = {}
    known = [(_RANKS[heading], n) for n, heading in enumerate(headings) if heading in _RANKS]
    for (role, _), column in sorted(known):
        columns.setdefault(role, column)
    if _is_canvas(headings):
        columns["canvas_id"] = headings.index("id")
        del columns["id"]
    elif "id" not in columns and "email" not in columns and "identifier" in columns:
        columns["id"] = columns.pop("identifier")
    # Beside only one of "First name" and "Surname", a bare "Name" is the other.
    halves = {"first", "last"} - columns.keys()
    if len(halves) == 1 and "name" in columns and headings[columns["name"]] == "name":
        columns[halves.pop()] = columns.pop("name")
    return columns if columns.keys() & IDENTIFYING else {}


def _is_canvas(headings: list[str]) -> bool:
    """There, "ID" is Canvas's own number and not the institution's."""
    has_sis_columns = "id" in headings and bool({"sisuserid", "sisloginid"} & set(headings))
    return has_sis_columns or headings[:3] == ["student", "id", "section"]
