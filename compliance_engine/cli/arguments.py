"""Every command and flag."""

from argparse import ArgumentParser, BooleanOptionalAction
from pathlib import Path
from typing import Any

from compliance_engine.resources import VERSION

_CI_FORMATS = ("text", "json", "junit", "sarif", "github")
_EXIT_CODES = (
    "exit codes: 0 every verdict is pass or exempt; 1 some fail; 3 some need evaluation and none"
    " fails; 2 bad input, a bad rule set, bad usage or no file found"
)


def _command(group: Any, name: str, summary: str, handler: str = "") -> ArgumentParser:
    """`handler` is "module:function" in `commands/`, where they are not both `name`."""
    # Without abbreviations, a new flag cannot break a script that shortened an old one.
    parser: ArgumentParser = group.add_parser(
        name, help=summary, description=summary, allow_abbrev=False
    )
    parser.set_defaults(handler=handler or f"{name}:{name}")
    return parser


def _catalogue(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--rules-dir", action="append", metavar="DIR", help="add or replace rule sets; repeatable")
    add("--as-of", metavar="DATE", help="the day on which editions are chosen (default: today)")
    add("--config", type=Path, metavar="FILE", help="the project file (default: the nearest one)")
    add("--no-config", action="store_true", help="use no project file")


def _setting(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--tier", choices=("general", "occupational", "both"), help="override the device's tier")
    add("--distance", metavar="LENGTH", help="override or supply the distance, such as 20cm")


def _rules(parser: ArgumentParser) -> None:
    help_text = "a rule set to apply; repeatable (`rfcheck rules list` shows them and the default)"
    parser.add_argument("--rules", action="append", metavar="ID[@VERSION]", help=help_text)
    help_text = "apply the rules of these markets, as in US,CA,EU; repeatable"
    _repeated(parser, "--market", "CODES", help_text)
    _catalogue(parser)
    _setting(parser)


def _columns(parser: ArgumentParser) -> None:
    help_text = 'say what a column is, as in "Pout=power (dBm)" or "Slot=ignore"; repeatable'
    _repeated(parser, "--column", "HEADER=FIELD", help_text)
    help_text = "supply what a table or file lacks, as in gain=2dBi; it never overrides; repeatable"
    _repeated(parser, "--given", "KEY=VALUE", help_text)
    parser.add_argument(
        "--alternatives", action="store_true", help="a table's rows never transmit together"
    )


def _sheets(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--sheet", metavar="NAME", help="read only this sheet of a workbook")
    add("--each-sheet", action="store_true", help="each sheet of a workbook is a device")
    _repeated(parser, "--variant", "NAME", "only this variant of a product; repeatable")
    _columns(parser)


def _output(
    parser: ArgumentParser,
    formats: tuple[str, ...] = ("text", "json"),
    help_text: str = "write here, not to the screen",
) -> None:
    if formats:
        parser.add_argument("--format", choices=formats, default="text", help="default: text")
    parser.add_argument("--output", "-o", type=Path, metavar="FILE", help=help_text)


def _written(parser: ArgumentParser, endings: str) -> None:
    help_text = f"ending in {endings}"
    parser.add_argument("--output", "-o", type=Path, required=True, metavar="FILE", help=help_text)


def _repeated(parser: ArgumentParser, flag: str, metavar: str, help_text: str) -> None:
    parser.add_argument(flag, action="append", default=[], metavar=metavar, help=help_text)


def _gates(parser: ArgumentParser, has_margin: bool = True) -> None:
    add = parser.add_argument
    add("--strict", action=BooleanOptionalAction, help="a warning makes the exit code 1")
    if has_margin:
        add("--margin", metavar="DB", help="exit 1 unless this far below the limit, such as 3dB")


def _devices(parser: ArgumentParser, verdicts: bool = True) -> None:
    add = parser.add_argument
    add("paths", nargs="+", metavar="PATH", help="a device file or sheet, a folder, or a glob")
    _rules(parser)
    _sheets(parser)
    _gates(parser, verdicts)
    if verdicts:
        add("--all-combinations", action="store_true", help="list every sum, not only the worst")
        parser.epilog = _EXIT_CODES


def _exhibit(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--template", type=Path, metavar="FILE", help="your .docx or .dotx, for a Word exhibit")
    add("--logo", type=Path, metavar="FILE", help="a PNG, JPEG, GIF or SVG picture for the cover")
    help_text = "default: the template's, or else letter"
    add("--paper", type=str.lower, choices=("a4", "letter"), help=help_text)
    help_text = (
        "a detail for the cover, as in model=GW-7, or a YAML or JSON file of them; repeatable"
    )
    _repeated(parser, "--info", "KEY=VALUE", help_text)


def _add_check(group: Any) -> None:
    check = _command(group, "check", "give each device's verdicts")
    _devices(check)
    _output(check, _CI_FORMATS, "write here; a .xlsx, .csv or .html file gets the portfolio")


def _add_compare(group: Any) -> None:
    compare = _command(
        group, "compare", "say what changed in a device, and whether it raises exposure"
    )
    for side in ("old", "new"):
        compare.add_argument(
            side, metavar=side.upper(), help="a device, a record, or a folder of devices"
        )
    _rules(compare)
    _sheets(compare)
    _output(compare, _CI_FORMATS)
    compare.epilog = (
        "exit codes: 0 nothing raises exposure; 1 a change does, or adds a transmitter or a"
        " combination; 2 bad input"
    )


def _add_validate(group: Any) -> None:
    validate = _command(
        group, "validate", "check only structure, units and plausibility", "check:validate"
    )
    _devices(validate, verdicts=False)
    _output(validate, _CI_FORMATS)


def _add_explain(group: Any) -> None:
    explain = _command(group, "explain", "show the derivation behind each verdict")
    _devices(explain)
    _repeated(explain, "--rule", "ID", "only this rule")
    _repeated(explain, "--transmitter", "ID", "only this transmitter")
    _output(explain)


def _add_review(group: Any) -> None:
    review = _command(group, "review", "recompute the figures that a filed report prints")
    review.add_argument("path", type=Path, metavar="REPORT", help="PDF, Word, HTML or text")
    _rules(review)
    _columns(review)
    _gates(review, has_margin=False)
    _output(review)
    review.epilog = "--output FILE.pdf marks the report itself; a figure that differs exits 1"


def _add_verify(group: Any) -> None:
    verify = _command(group, "verify", "replay a stored JSON result")
    verify.add_argument(
        "record", type=Path, metavar="RESULT.json", help="written by check --format json"
    )
    _catalogue(verify)
    _output(verify)


def _add_solve(group: Any) -> None:
    solve = _command(
        group, "solve", "find the least distance, or greatest gain, power or duty cycle"
    )
    _devices(solve, verdicts=False)
    solve.add_argument("--margin", metavar="DB", help="stay this far below the limit, such as 3dB")
    solve.add_argument(
        "--for", dest="unknown", required=True, choices=("distance", "gain", "power", "duty")
    )
    help_text = "give the transmitters answers that hold all at once"
    solve.add_argument("--together", action="store_true", help=help_text)
    _output(solve)


def _add_report(group: Any) -> None:
    report = _command(group, "report", "write the exhibit as HTML, PDF or DOCX")
    _devices(report)
    help_text = (
        "ending in .html, .pdf or .docx; or a folder, ending in /, for each variant and market"
    )
    report.add_argument("--output", "-o", required=True, metavar="FILE", help=help_text)
    help_text = (
        "for a folder (default: docx with a template, or else pdf, or html without the extra)"
    )
    report.add_argument("--format", choices=("pdf", "docx", "html"), help=help_text)
    help_text = "write a module's table of greatest antenna gains instead; it may be .csv too"
    report.add_argument(
        "--gains", dest="unknown", action="store_const", const="gain", help=help_text
    )
    _exhibit(report)


def _add_map(group: Any) -> None:
    maps = _command(group, "map", "draw a site's maps, or list its points", "map:draw")
    _devices(maps)
    _written(maps, ".png, .svg or .csv")
    _repeated(maps, "--place", "ID", "only this place; repeatable")


def _add_limits(group: Any) -> None:
    limits = _command(group, "limits", "show the limits at one frequency")
    limits.add_argument("frequency", nargs="+", metavar="FREQUENCY", help="such as 2450MHz")
    _rules(limits)
    _output(limits)


def _add_convert(group: Any) -> None:
    convert = _command(group, "convert", "turn a spreadsheet into device JSON")
    convert.add_argument("path", type=Path, metavar="SHEET", help="a CSV file or a workbook")
    _rules(convert)
    _sheets(convert)
    _output(convert, ())


def _add_batch(group: Any) -> None:
    batch = _command(group, "batch", "check a large table of devices")
    help_text = "a CSV or Parquet file, or a folder or glob of them"
    batch.add_argument("paths", nargs="+", metavar="TABLE", help=help_text)
    _written(batch, ".csv or .parquet")
    batch.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler")
    _rules(batch)
    _gates(batch)
    _columns(batch)


def _add_schema(group: Any) -> None:
    schema = _command(group, "schema", "print a JSON Schema for editors and validators")
    schema.add_argument(
        "name", nargs="?", default="device", choices=("device", "ruleset", "result")
    )
    _output(schema, ())


def _add_rules(group: Any) -> None:
    rules = _command(group, "rules", "list, read, copy, check and compare rule sets")
    _rule_commands(rules.add_subparsers(title="commands", metavar="COMMAND", required=True))


def _rule_commands(group: Any) -> None:
    listing = _command(group, "list", "list the rule sets and their dates", "rules:list_rules")
    _catalogue(listing)
    _output(listing)

    show = _command(group, "show", "print a rule set's tables and rules", "rules:show")
    show.add_argument("name", metavar="ID[@VERSION]")
    _catalogue(show)
    _output(show, ())

    export = _command(
        group, "export", "copy the built-in rule sets out for editing", "rules:export"
    )
    export.add_argument("folder", type=Path, metavar="DIR")

    for name, summary in (
        ("lint", "find slips in rule files"),
        ("test", "run the examples in rule files"),
    ):
        parser = _command(group, name, summary, f"rules:{name}")
        help_text = (
            "a rule set, file or folder (default: those in --rules-dir, or else the built-in ones)"
        )
        parser.add_argument("targets", nargs="*", metavar="TARGET", help=help_text)
        _catalogue(parser)
        if name == "test":
            help_text = "an unreached row or rule makes the exit code 1"
            parser.add_argument("--strict", action="store_true", help=help_text)

    diff = _command(group, "diff", "say what changed between two rule sets, and for which devices")
    for side in ("old", "new"):
        diff.add_argument(side, metavar=side.upper(), help="ID[@VERSION], or a rule file")
    diff.add_argument("paths", nargs="*", metavar="PATH", help="devices to check under both")
    _catalogue(diff)
    _setting(diff)
    _sheets(diff)
    _output(diff)


_COMMANDS = {
    "check": _add_check,
    "compare": _add_compare,
    "validate": _add_validate,
    "explain": _add_explain,
    "review": _add_review,
    "verify": _add_verify,
    "solve": _add_solve,
    "report": _add_report,
    "map": _add_map,
    "limits": _add_limits,
    "convert": _add_convert,
    "batch": _add_batch,
    "schema": _add_schema,
    "rules": _add_rules,
}


def build_parser(first_word: str = "") -> ArgumentParser:
    """If the first word is a command, no other is built."""
    description = (
        "Check radios against RF exposure regulations. Start with: rfcheck check DEVICE.json"
    )
    parser = ArgumentParser(
        "rfcheck", description=description, epilog=_EXIT_CODES, allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"rfcheck {VERSION}")
    group = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for add in [_COMMANDS[first_word]] if first_word in _COMMANDS else _COMMANDS.values():
        add(group)
    return parser
