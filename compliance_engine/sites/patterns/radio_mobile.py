"""Radio Mobile: one relative gain a line, for 360 azimuths and then from the zenith down."""

from compliance_engine.documents.diagnostics import quoted
from compliance_engine.sites.patterns.source import Contents, Line, Rows, Source, numbers

# With no vertical cut, with its front half, and with all of it.
_LENGTHS = (360, 540, 541, 720)


def is_radio_mobile(lines: list[Line]) -> bool:
    return sum(len(numbers(line.text) or ()) == 1 for line in lines[:20]) > 10


def read_radio_mobile(lines: list[Line], source: Source) -> Contents:
    contents = Contents()
    for index, line in enumerate(lines[: _LENGTHS[-1]]):
        figures = numbers(line.text)
        if not figures or len(figures) != 1:
            message = f"{quoted(line.text)} is not one gain in dB"
            raise source.error(line.number, message, "correct or remove the line")
        cuts = contents.horizontal if index < 360 else contents.vertical
        if not cuts:
            cuts.append(Rows("horizontal" if index < 360 else "vertical", line.number))
        source.add_row(cuts[0], line, index if index < 360 else index - 450, -figures[0])
    if len(lines) not in _LENGTHS:
        message = f"a Radio Mobile pattern has 720 values (or 360, 540 or 541), not {len(lines):,}"
        raise source.error(lines[-1].number, message)
    return contents
