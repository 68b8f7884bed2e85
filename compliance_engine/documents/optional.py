"""Optional parts of the product, and what to say when one is not installed."""

from importlib.util import find_spec

from compliance_engine.documents.diagnostics import Diagnostic, InputError

_MODULES = {
    "report": ("docx", "typst", "xlsxwriter"),
    "batch": ("numpy", "pyarrow"),
    "sites": ("numpy", "contourpy", "typst"),
    "cluster": ("distributed",),
    "pdf": ("pypdfium2",),
}


def has_extra(extra: str) -> bool:
    return all(find_spec(module) for module in _MODULES[extra])


def require_extra(extra: str) -> None:
    if missing := [module for module in _MODULES[extra] if find_spec(module) is None]:
        message = f"this needs the extra compliance-engine[{extra}]; {missing[0]} is not installed"
        fix = (
            f"install rfcheck again in the same way, with [{extra}] added:"
            f' pip install ".[{extra}]" in a clone, "FILE.whl[{extra}]" for a wheel,'
            f' or "compliance-engine[{extra}] @ git+URL"'
        )
        raise InputError(Diagnostic("missing-extra", message, fix))
