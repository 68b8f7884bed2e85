"""Runs under Pyodide at build time. The page starts from the memory that this leaves."""

import gc
import json
import json.scanner
import pkgutil
import sys
import zipimport
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any

import like_libyaml
import yaml

vars(yaml).update(CSafeLoader=like_libyaml.SafeLoader, CBaseLoader=like_libyaml.BaseLoader)
# On deep nesting the compiled scanner overflows the browser's stack. This one raises an error.
vars(json.scanner).update(make_scanner=vars(json.scanner)["py_make_scanner"])

_COMMAND_LINE_ONLY = ("__main__", "batch", "cli")


def prepare() -> str:
    """Reports faults in the company's rules, and the files that need not be carried."""
    folders = json.loads(Path("/rules-dirs.json").read_bytes())
    sys.modules["python_calamine"] = None  # type: ignore[assignment]
    faults = _faults(folders)
    if not faults:
        _import_below("compliance_engine")
        faults = _warm_up(folders)
    del sys.modules["python_calamine"]
    imported = [getattr(module, "__file__", None) for module in list(sys.modules.values())]
    # The page carries a smaller standard library, whose index must be read afresh.
    vars(zipimport)["_zip_directory_cache"].clear()
    gc.collect()
    gc.freeze()
    return json.dumps({"faults": faults, "imported": list(filter(None, imported))})


def _faults(folders: list[str]) -> list[str]:
    from compliance_engine import InputError
    from compliance_engine.rulesets.catalogue import Catalogue

    catalogue = Catalogue(folders)
    faults = list(catalogue.faults)
    for edition in catalogue.added.values():
        try:
            catalogue.load(edition)
        except InputError as error:
            faults += error.diagnostics
    return list(dict.fromkeys(map(str, faults)))


def _import_below(package: str) -> None:
    for module in pkgutil.iter_modules(import_module(package).__path__):
        if module.name not in _COMMAND_LINE_ONLY:
            # Some need an extra that the page lacks. Others need calamine, whose compiled code
            # cannot be saved with the memory and is loaded when a workbook first needs it.
            with suppress(ModuleNotFoundError):
                name = f"{package}.{module.name}"
                (_import_below if module.ispkg else import_module)(name)


def _warm_up(folders: list[str]) -> list[str]:
    """Fills the engine's caches, and shows that the page will answer."""
    from compliance_engine import page

    def ask(**request: Any) -> Any:
        return json.loads(page.handle(json.dumps(request)))

    page.use_rules(folders)
    start = ask(kind="start")
    for example in start["examples"]:
        ask(kind="check", input={"source": example["source"], "settings": {}})
    return [": ".join(filter(None, (e["where"], e["message"], e["fix"]))) for e in start["errors"]]
