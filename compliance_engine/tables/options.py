"""What a user says about a table from outside it."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from compliance_engine.devices.builder import parse_option
from compliance_engine.devices.inputs import INPUTS, InputSpec
from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.documents.document import Document
from compliance_engine.documents.remedies import Phrase, Setting
from compliance_engine.documents.words import quoted, suggestion
from compliance_engine.frozen import frozen

if TYPE_CHECKING:
    from compliance_engine.tables.layout.blocks import Column, Layout
    from compliance_engine.tables.meaning.plan import Role, TablePlan


@dataclass
class SheetsSeen:
    """How far the reader got, for showing a table even if it was refused."""

    names: list[str] = field(default_factory=list)
    layouts: list["Layout"] = field(default_factory=list)
    roles: dict["Column", "Role"] = field(default_factory=dict)


@frozen
class TableOptions:
    distance: str | None = None
    alternatives: bool = False
    columns: Sequence[str] = ()
    sheet: str | None = None
    given: Sequence[str] = ()
    each_sheet: bool = False
    # What was settled for the whole of a table, of which these are some rows.
    plan: "TablePlan | None" = None
    # The usual inputs that the rules do not read. It is asked only if one is missing.
    unread: Callable[[], Collection[str]] = frozenset
    # The chosen rules' own inputs.
    own_inputs: Callable[[], Mapping[str, InputSpec]] = dict
    # The site file that names the table as its transmitters.
    site: Document | None = None
    seen: SheetsSeen | None = None
    # Which radios transmit together will be said afterwards.
    is_regrouped: bool = False

    @property
    def parts_rows(self) -> bool:
        """Then a total, or a count of radios, may say more than the sums that are judged."""
        return self.alternatives or self.is_regrouped


def parse_given(texts: Iterable[str]) -> dict[str, str]:
    """From KEY=VALUE: each key's value in the plainest spelling."""
    # Imported here, since a run with no table and nothing given needs none of it.
    from compliance_engine.tables.words.fields import GIVABLE, KINDS

    given: dict[str, str] = {}
    for text in texts:
        key, found, value = (part.strip() for part in text.partition("="))
        key = key.lower().replace("-", "_").replace(" ", "_")
        fix = ""
        if not found or key not in GIVABLE:
            fix = f"write it as gain=2dBi; {suggestion(key, GIVABLE, 'keys')}"
        elif key not in KINDS and value not in INPUTS[key].choices:
            fix = suggestion(value, INPUTS[key].choices)
        elif key in given:
            fix = f"give {key} once"
        if fix:
            message = Setting("given") + f" cannot take {quoted(text)}"
            raise InputError(Diagnostic("bad-value", message, fix))
        name = Phrase(Setting("given", key))
        given[key] = parse_option(name, value, KINDS[key]).clean if key in KINDS else value
    return given
