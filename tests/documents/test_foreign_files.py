import io
import zipfile

import pytest

from support import ROOT

with zipfile.ZipFile(ARCHIVE := io.BytesIO(), "w") as archive:
    archive.writestr("radios.csv", "Frequency (MHz)")
PICTURE = (ROOT / "docs" / "images" / "page.png").read_bytes()


@pytest.mark.parametrize(
    ("name", "content", "kind"),
    [
        *((f"a.{each}", PICTURE, "picture") for each in ("png", "csv", "json", "xlsx", "pdf")),
        *((f"a.{each}", ARCHIVE.getvalue(), "ZIP") for each in ("zip", "csv")),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_picture_or_archive_is_called_what_it_is(rfcheck, write, name, content, kind):
    [error] = rfcheck("check", write(name, content), "--format", "json").json["errors"]
    assert (error["code"], kind in error["message"]) == ("unknown-format", True)
