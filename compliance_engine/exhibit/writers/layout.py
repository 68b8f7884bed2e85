"""How an exhibit looks, apart from what it says: the paper, a logo and a Word template."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias
from xml.etree import ElementTree

from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.frozen import frozen

# Width and height in centimetres.
PAPERS = {"letter": (21.59, 27.94), "a4": (21.0, 29.7)}
DEFAULT_PAPER = "letter"
MARGIN = 2.2
LOGO_BOX = (6.0, 2.0)

Warn: TypeAlias = Callable[[Diagnostic], None]


class NamedFile(NamedTuple):
    name: str
    content: bytes


@frozen
class Layout:
    # None leaves the choice to the template, or to the default.
    paper: str | None = None
    logo: NamedFile | None = None
    template: NamedFile | None = None


def bad_logo(logo: NamedFile) -> InputError:
    message = "the logo is not a whole PNG, JPEG, GIF or SVG picture"
    return InputError(Diagnostic("bad-value", message, "open it and save it as PNG", logo.name))


def kind_of(logo: NamedFile) -> str:
    """By its content, since a picture's name often misleads."""
    content = logo.content
    if content.startswith(b"\x89PNG\r\n\x1a\n") and b"IEND" in content:
        return "png"
    if content.startswith(b"\xff\xd8\xff") and b"\xff\xd9" in content:
        return "jpeg"
    if content.startswith((b"GIF87a", b"GIF89a")) and content.rstrip(b"\0").endswith(b";"):
        return "gif"
    try:
        if ElementTree.fromstring(content).tag == "{http://www.w3.org/2000/svg}svg":
            return "svg"
    except (ElementTree.ParseError, LookupError, ValueError):
        pass
    raise bad_logo(logo)
