"""A fault in a typed device, said of the form and not of a device file."""

import re
from dataclasses import replace

from compliance_engine.documents.diagnostics import Diagnostic

# A figure supplied by a flag would go to later transmitters too, and show in no field.
_OR_A_FLAG = re.compile(r",? or pass --(?:given \S+|distance)")


def in_the_form(said: Diagnostic) -> Diagnostic:
    path = "distance" if said.fix.endswith("pass --distance") else said.path
    return replace(said, fix=_OR_A_FLAG.sub("", said.fix), path=path)
