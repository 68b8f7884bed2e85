"""Templates, logos, paper, details and fonts."""

import io
import subprocess
import sys
import zipfile

import docx
import pypdf
import pytest
import typst
from docx.opc.constants import CONTENT_TYPE as CT
from docx.opc.constants import RELATIONSHIP_TYPE as RT
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Cm, Pt

from compliance_engine.documents.diagnostics import InputError
from compliance_engine.exhibit import blocks
from compliance_engine.exhibit.charts.model import Bar, ShareChart
from compliance_engine.exhibit.writers import as_docx, as_html, as_pdf, typesetting
from compliance_engine.exhibit.writers.layout import Layout, NamedFile

from support import device, tx

LOGO = b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 4"><circle r="4"/></svg>'
SHEET = "Name,Frequency (MHz),Power (mW),Gain (dBi),Distance (cm)\nWi-Fi,2450,100,2,20\n"


def exhibit(name="Radio"):
    return blocks.Exhibit(
        name,
        [
            blocks.Title("Assessment", name),
            blocks.Heading("1. Results"),
            blocks.Bullets(["An item"]),
            blocks.Table(["Name"], [["Cell"]], [1]),
            blocks.Figure(ShareChart("%", [Bar(["Rules"], [(name, 0.5)], 0.5)]), "Figure 1"),
            blocks.Paragraph("The end"),
        ],
    )


def template(*body):
    document = docx.Document()
    page = document.sections[0]
    page.page_width, page.page_height = Cm(21), Cm(29.7)
    page.left_margin = page.right_margin = Cm(4)
    page.header.paragraphs[0].text, page.footer.paragraphs[0].text = "Letterhead", "Our footer"
    for text in body:
        document.add_paragraph(text)
    return document


def saved(document, old=b"", new=b""):
    document.save(first := io.BytesIO())
    with zipfile.ZipFile(first) as source, zipfile.ZipFile(second := io.BytesIO(), "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return second.getvalue()


def filled(content, paper=None):
    warnings = []
    made = as_docx.render(exhibit(), Layout(paper, None, NamedFile("t", content)), warnings.append)
    return docx.Document(io.BytesIO(made)), [each.code for each in warnings]


def lines(document):
    return [each.text for each in document.paragraphs if each.text]


@pytest.mark.parametrize("kind", [b".document.main", b".template.main"])
def test_a_template_gives_its_letterhead_footer_and_page(kind):
    document, warnings = filled(saved(template(""), b".document.main", kind))
    (page,) = document.sections
    assert [each.paragraphs[0].text for each in (page.header, page.footer)] == [
        "Letterhead",
        "Our footer",
    ]
    assert (document.paragraphs[0].text, warnings) == ("Assessment", [])
    widths = page.page_width, document.tables[0].columns[0].width, document.inline_shapes[0].width
    assert [each.cm for each in widths] == pytest.approx([21, 13, 13], abs=0.01)


def test_the_exhibit_takes_the_place_and_the_page_of_the_marker():
    source = template("Our cover", "{{ Exhibit }}")
    source.add_section().left_margin = Cm(1)
    source.add_paragraph("Our terms")
    document, warnings = filled(saved(source))
    assert lines(document) == [
        "Our cover",
        "Assessment",
        "Radio",
        "1. Results",
        "An item",
        "Figure 1",
        "The end",
        "Our terms",
    ]
    assert (len(document.sections), warnings) == (2, [])
    assert document.tables[0].columns[0].width.cm == pytest.approx(13, abs=0.01)


def test_an_earlier_report_is_left_out_but_its_inherited_letterhead_is_not():
    source = template("The old device complies.")
    source.add_section()
    document, warnings = filled(saved(source), "letter")
    assert (lines(document)[0], warnings) == ("Assessment", ["template-text"])
    (page,) = document.sections
    assert (page.header.paragraphs[0].text, page.page_width.inches) == ("Letterhead", 8.5)


def test_styles_that_are_localised_numbered_missing_or_of_another_type():
    source = template()
    for style in list(source.styles):
        if style.name not in ("Normal", "Heading 1"):
            style.delete()
    heading, normal = source.styles["Heading 1"], source.styles["Normal"]
    heading.name, heading.style_id, normal.name, normal.style_id = "标题 1", "1", "正文", "a"
    heading.element.pPr.get_or_add_numPr().get_or_add_numId().val = 1
    source.styles.add_style("Caption", 2)
    by_text = {each.text: each for each in filled(saved(source))[0].paragraphs}
    assert by_text["1. Results"].style.name == "标题 1"
    assert by_text["1. Results"]._p.pPr.numPr.numId.val == 0
    assert by_text["•\tAn item"].style.base_style.name == "正文"
    assert by_text["Figure 1"].style.font.bold


def test_paragraphs_are_kept_apart_where_a_template_leaves_that_to_empty_lines():
    source = template()
    for spacing in source.styles.element.xpath("w:docDefaults//w:spacing"):
        spacing.getparent().remove(spacing)
    for content, space in ((saved(source), Pt(6)), (saved(template()), None)):
        assert filled(content)[0].paragraphs[-1].paragraph_format.space_after == space


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: b"", "not a Word document"),
        (lambda: saved(template())[:900], "damaged"),
        (lambda: saved(template(), b"</w:body>"), "damaged"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "password"),
        (
            lambda: saved(
                template(),
                b"openxmlformats-officedocument.wordprocessingml.document.main",
                b"ms-word.document.macroEnabled.main",
            ),
            "macros",
        ),
        (lambda: saved(template("See {{exhibit}} below")), "beside other text"),
        (lambda: saved(template("{{exhibit}}", "{{exhibit}}")), "twice"),
    ],
)
def test_a_bad_template_is_refused_with_its_cause(content, cause):
    with pytest.raises(InputError, match=f"t: error: .*{cause}"):
        filled(content())


@pytest.mark.parametrize(("paper", "points"), [(None, [612, 792]), ("a4", [595.3, 841.9])])
def test_paper_and_logo_in_each_format(paper, points):
    layout = Layout(paper, NamedFile("logo", LOGO))
    html, pdf, word = (
        each.render(exhibit(), layout, pytest.fail) for each in (as_html, as_pdf, as_docx)
    )
    assert f"size: {paper or 'letter'};" in html.decode()
    assert b'alt="Logo"' in html
    page = pypdf.PdfReader(io.BytesIO(pdf)).pages[0]
    assert list(page.mediabox[2:]) == pytest.approx(points, abs=0.1)
    assert len(page.images) == 1
    document = docx.Document(io.BytesIO(word))
    section, logo = document.sections[0], document.inline_shapes[0]
    assert [section.page_width.pt, section.page_height.pt] == pytest.approx(points, abs=0.1)
    assert [logo.width.cm, logo.height.cm] == pytest.approx([4, 2], abs=0.02)


@pytest.mark.parametrize("writer", [as_html, as_pdf, as_docx])
@pytest.mark.parametrize("content", [b"", b"%PDF-1.7", b"\x89PNG\r\n\x1a\n cut", LOGO[:-3]])
def test_a_bad_logo_is_refused(writer, content):
    with pytest.raises(InputError, match="png: error: the logo is not"):
        writer.render(exhibit(), Layout(logo=NamedFile("logo.png", content)), pytest.fail)


def test_a_name_cannot_end_the_style_sheet():
    page = as_html.render(exhibit('"</style><script>'), Layout(), pytest.fail)
    assert (page.count(b"</style>"), page.count(b"<script")) == (1, 0)


def test_details_and_settings_for_a_spreadsheet(rfcheck, write, tmp_path):
    write("lab/t.dotx", saved(template()))
    write("lab/logo.svg", LOGO)
    settings = 'template = "t.dotx"\nlogo = "logo.svg"\npaper = "Letter"\n'
    write("lab/rfcheck.toml", settings + '[info]\nlab = "Ours"\nfcc_id = "OLD"\nmodel = "M"\n')
    write("info.yaml", "report_number: 007\nfirmware: 1.10\n")
    flags = ["--info", "info.yaml", "--info", "FCC ID=A=1", "--info", "model="]
    flags += ["--rules", "fcc", "--config", "lab/rfcheck.toml"]
    assert rfcheck("report", write("d.csv", SHEET), *flags, "-o", "e.docx").code == 0
    document = docx.Document(tmp_path / "e.docx")
    cover = [[cell.text for cell in row.cells] for row in document.tables[0].rows]
    assert cover[:4] == [
        ["Lab", "Ours"],
        ["FCC ID", "A=1"],
        ["Report number", "007"],
        ["Firmware", "1.10"],
    ]
    page = document.sections[0]
    assert (page.header.paragraphs[0].text, page.page_width.inches) == ("Letterhead", 8.5)
    assert document.inline_shapes[0].height.cm == pytest.approx(2, abs=0.02)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--template t.docx -o t.docx", "would overwrite an input"),
        ("--template t.docx -o e.pdf", "for a Word exhibit"),
        ("--template none.docx -o e.docx", "none.docx: error: cannot be read"),
        ("--info model -o e.html", "neither KEY=VALUE nor"),
        ("--info list.yaml -o e.html", "not a list of details"),
        ("--config bad.toml -o e.html", 'bad.toml:1: error: paper cannot be "a5"'),
    ],
)
def test_bad_options_write_nothing(rfcheck, write, tmp_path, flags, words):
    kept = write("t.docx", content := saved(template()))
    write("list.yaml", "- a")
    write("bad.toml", 'paper = "a5"')
    done = rfcheck("report", write("d.csv", SHEET), "--rules", "fcc", *flags.split())
    assert (done.code, words in done.err) == (2, True)
    assert (kept.read_bytes(), list(tmp_path.glob("e.*"))) == (content, [])


@pytest.mark.parametrize("suffix", ["pdf", "docx"])
def test_characters_without_a_font_are_named(rfcheck, write, monkeypatch, suffix):
    monkeypatch.setattr(typesetting, "_fonts", lambda: typst.Fonts(include_system_fonts=False))
    path = write("d.json", device("1 m", tx("2450 MHz", "1 mW", id="中 Ж λ é")))
    done = rfcheck("report", path, "--rules", "fcc", "--strict", "-o", f"e.{suffix}")
    assert (done.code, "no installed font has 中 (U+4E2D)\n" in done.err) == (1, True)


def test_an_installed_chinese_font_is_used():
    warnings = []
    pdf = as_pdf.render(exhibit("路由器"), Layout(), warnings.append)
    if warnings:
        pytest.skip("needs a Chinese font")
    # The title, the plot's legend and the footer.
    assert pypdf.PdfReader(io.BytesIO(pdf)).pages[0].extract_text().count("路由器") == 3


def test_word_is_told_which_font_has_the_characters():
    made = as_docx.render(exhibit("路由器"), Layout(), lambda warning: None)
    (run,) = docx.Document(io.BytesIO(made)).paragraphs[1].runs
    assert run._r.rPr.rFonts.get(qn("w:eastAsia")) == "Microsoft YaHei"


def test_html_needs_no_extra(write, tmp_path):
    program = (
        "import sys\n"
        "sys.modules.update(dict.fromkeys('matplotlib numpy lxml typst docx PIL'.split()))\n"
        "from compliance_engine.cli import main\n"
        "sys.exit(main(sys.argv[1:]))"
    )
    page = tmp_path / "e.html"
    command = ["report", write("d.csv", SHEET), "--no-config", "--rules", "fcc", "-o", page]
    subprocess.run([sys.executable, "-c", program, *command], check=True)
    assert "data:image/svg+xml" in page.read_text("utf-8")


def test_each_row_of_a_long_word_table_has_its_own_text_and_style():
    rows = [[f" tx {n}" * (n % 4), blocks.Span(str(n), "bold" if n % 3 else "")] for n in range(20)]
    long = blocks.Exhibit("Radio", [blocks.Table([], rows, [1, 1])])
    made = as_docx.render(long, Layout(None, None, None), pytest.fail)
    (table,) = docx.Document(io.BytesIO(made)).tables
    assert [
        (row.cells[0].text, row.cells[1].text, bool(row.cells[1].paragraphs[0].runs[0].bold))
        for row in table.rows
    ] == [(f" tx {n}" * (n % 4), str(n), n % 3 > 0) for n in range(20)]


@pytest.mark.parametrize("body", ["The old device complies.", "{{exhibit}}"])
def test_nothing_unseen_of_an_earlier_report_reaches_the_new_one(body):
    source = template("Our terms", body)
    properties, package = source.core_properties, source.part.package
    properties.subject = properties.keywords = properties.category = "SECRET"
    source.add_comment(source.paragraphs[0].runs, "SECRET", author="SECRET")
    source.sections[0].first_page_header.paragraphs[0].text = "SECRET"
    source.sections[0].footer.paragraphs[0].add_run("SECRET").font.hidden = True
    w = nsdecls("w")
    deleted = f'<w:del {w} w:author="SECRET"><w:r><w:delText>SECRET</w:delText></w:r></w:del>'
    inserted = f'<w:ins {w} w:author="SECRET"><w:r><w:t> Ltd</w:t></w:r></w:ins>'
    source.sections[0].header.paragraphs[0]._p.extend(map(parse_xml, (deleted, inserted)))
    variables = f'<w:docVars {w}><w:docVar w:name="client" w:val="SECRET"/></w:docVars>'
    source.settings.element.append(parse_xml(variables))
    notes = f'<w:footnotes {w}><w:footnote w:id="2"><w:p>SECRET</w:p></w:footnote></w:footnotes>'
    for holder, name, kind, content_type, content in (
        (package, "/docProps/custom.xml", RT.CUSTOM_PROPERTIES, CT.XML, "<a>SECRET</a>"),
        (source.part, "/customXml/item9.xml", RT.CUSTOM_XML, CT.XML, "<a>SECRET</a>"),
        (source.part, "/word/footnotes.xml", RT.FOOTNOTES, CT.WML_FOOTNOTES, notes),
    ):
        holder.relate_to(Part(PackURI(name), content_type, content.encode(), package), kind)
    layout = Layout(template=NamedFile("old.docx", saved(source)))
    written = io.BytesIO(as_docx.render(exhibit(), layout, lambda warning: None))
    with zipfile.ZipFile(written) as archive:
        assert [name for name in archive.namelist() if b"SECRET" in archive.read(name)] == []
        assert b"comment" not in archive.read("word/document.xml")
    assert docx.Document(written).sections[0].header.paragraphs[0].text == "Letterhead Ltd"


@pytest.mark.parametrize(
    "odd", ["2 W/m²", "a name that wraps " * 5, "", blocks.maths("P_max"), blocks.Span("No", "bad")]
)
def test_a_long_table_is_set_as_if_each_row_were_measured(odd, monkeypatch):
    rows = [[f"tx {n}", odd if n == 30 else "1.5 %", blocks.Span("Met", "good")] for n in range(60)]
    table = blocks.Table(["Name", "Share", "Result"], rows, [1, 1, 1], caption="Table 1")

    def places():
        made, found = as_pdf.render(blocks.Exhibit("Radio", [table]), Layout(), print), []
        for page in pypdf.PdfReader(io.BytesIO(made)).pages:
            page.extract_text(visitor_text=lambda text, at, *_: found.append((text, at)))
        return found

    quick = places()
    monkeypatch.setattr(as_pdf, "_MANY_ROWS", len(rows))
    assert quick == places()
