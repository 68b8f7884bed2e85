"""A fault in a typed device, said of the form and not of a device file."""

import re
from dataclasses import replace

from compliance_engine.documents.diagnostics import Diagnostic
from compliance_engine.page.fields import transmitter_fields
from compliance_engine.page.problems import field_place

# A figure supplied by a flag would go to later transmitters too, and show in no field.
_OR_A_FLAG = re.compile(r",? or pass --(?:given \S+|distance)")
_ADD_A_KEY = re.compile(r'^add "\w+"')


def in_the_form(said: Diagnostic) -> Diagnostic:
    path = "distance" if said.fix.endswith("pass --distance") else said.path
    said = replace(said, fix=_OR_A_FLAG.sub("", said.fix), path=path)
    if said.code == "missing-key" and path:
        labels = {each["key"]: each["label"] for each in transmitter_fields()}
        if label := labels.get(field_place(path)["key"]):
            fix = _ADD_A_KEY.sub("fill it in", said.fix)
            return replace(said, message=f'"{label}" is empty', fix=fix)
    return said
