"""The rfcheck command."""

import atexit
import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from compliance_engine.cli.arguments import build_parser
from compliance_engine.cli.console import complain, prepare_streams
from compliance_engine.cli.heartbeat import heartbeat_shown
from compliance_engine.documents.diagnostics import InputError
from compliance_engine.documents.files import inputs_remembered
from compliance_engine.units.pint_answers import hidden_from_pint

# pint imports these if they are installed, which can double the start-up time. We never hand it
# an array. Only the command does this; a program that imports the package keeps its own pint.
_UNUSED_BY_PINT = ("numpy", "scipy", "dask", "babel", "uncertainties")


def main(argv: Sequence[str] | None = None) -> int:
    words = sys.argv[1:] if argv is None else argv
    arguments = build_parser(*words[:1]).parse_args(words)
    module, _, function = arguments.handler.partition(":")
    try:
        with heartbeat_shown(), inputs_remembered():
            command = getattr(import_module(f"{__name__}.commands.{module}"), function)
            return int(command(arguments))
    except InputError as error:
        complain(error.diagnostics)
        return 2


def run() -> NoReturn:
    prepare_streams()
    hidden_from_pint.extend(_UNUSED_BY_PINT)
    # Results live until they are printed, so frequent sweeps for cycles would find nothing.
    gc.set_threshold(1_000_000)
    # Registered first, so it runs last: each library still tidies up after itself.
    codes: list[int] = []
    atexit.register(_leave, codes)
    try:
        code = main()
    except KeyboardInterrupt:
        code = 130
    except Exception as error:
        if os.environ.get("RFCHECK_DEBUG"):
            raise
        # Python's own exit code would be 1, which means "a device fails".
        print(f"rfcheck: internal error: {error!r}; RFCHECK_DEBUG=1 shows where", file=sys.stderr)
        code = 2
    codes.append(code)
    sys.exit(code)


def _leave(codes: list[int]) -> None:
    """Spares Python freeing every object in turn. All files have been closed by now."""
    for code in codes:
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
        os._exit(code)
