import io
import zipfile

import pytest
from PIL import Image

from ingest import limits
from ingest.files import decode, expand, kind_of, load
from rulebook.edition import Source
from rulebook.errors import Refusal

INVENTED = "7.01. The porter’s lamp – 45°\nshall be lit.\n"
OLD_OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)


def tiff(pages):
    packed, page = io.BytesIO(), Image.new("L", (8, 8))
    page.save(packed, "TIFF", save_all=True, append_images=[page] * (pages - 1))
    return packed.getvalue()


def archive(name):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as file:
        file.writestr(name, "<a/>")
    return packed.getvalue()


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_text_reads_alike_in_every_encoding(encoding, line_end):
    source = Source("rules.txt", INVENTED.replace("\n", line_end).encode(encoding))
    assert (kind_of(source), decode(source)) == ("text", INVENTED)


@pytest.mark.parametrize("data", [INVENTED.encode() + b"\x92", INVENTED.encode("utf-16")[:-1], b"lamp \x81\x8d"])
def test_text_that_would_be_garbled_is_refused(data):
    with pytest.raises(Refusal, match=r"rules\.txt is damaged"):
        decode(Source("rules.txt", data))


@pytest.mark.parametrize(
    ("data", "kind"),
    [
        (b"%PDF-1.7", "pdf"),
        (b"\r\n%PDF-1.4", "pdf"),
        (archive("word/document.xml"), "docx"),
        (tiff(1), "image"),
    ],
    ids=["pdf", "pdf after a blank line", "docx", "tiff"],
)
def test_contents_decide_the_kind(data, kind):
    assert kind_of(Source("misnamed.txt", data)) == kind


REFUSED = {
    "old.doc": (OLD_OFFICE, "old Word"),
    "locked.docx": (OLD_OFFICE + "EncryptedPackage".encode("utf-16-le"), "password"),
    "other.db": (b"SQLite format 3\x00" + bytes(99), "SQLite"),
    "letter.doc": (b"{\\rtf1 lamp}", "Rich Text"),
    "download.pdf": (b"<!DOCTYPE html><p>Not found", "web page"),
    "renamed.pdf": (b"7.01 Lamps", "not the .pdf"),
    "short.docx": (archive("word/document.xml")[:50], "cut short"),
    "slips.zip": (archive("slip.pdf"), "ZIP"),
    "book.odt": (archive("content.xml"), "OpenDocument"),
    "scans.tif": (tiff(2), "several pages"),
    "program": (bytes(range(256)), "not a PDF"),
    "zeros": (bytes(500), "not a PDF"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_other_files_are_refused_with_the_cause(name):
    data, cause = REFUSED[name]
    with pytest.raises(Refusal, match=f"^{name} .*{cause}"):
        kind_of(Source(name, data))


@pytest.mark.parametrize(
    ("name", "cause"), [("absent", "not exist"), ("empty", "empty"), (".", "folder"), ("big", "500 MB")]
)
def test_loading_is_refused(tmp_path, name, cause):
    (tmp_path / "empty").touch()
    with (tmp_path / "big").open("wb") as file:
        file.truncate(limits.MAX_FILE_BYTES + 1)
    with pytest.raises(Refusal, match=cause):
        load(tmp_path / name)


def test_a_folder_gives_its_documents_in_natural_order(tmp_path):
    (tmp_path / "older").mkdir()
    for name in ("G&SR slip 10.PDF", "G&SR slip 2.docx", "older/1.txt", "~$lock.docx", ".hidden.pdf", "Thumbs.db"):
        (tmp_path / name).write_text("lamp")
    found = expand([tmp_path, tmp_path / "older" / "1.txt"])
    assert [path.name for path in found] == ["G&SR slip 2.docx", "G&SR slip 10.PDF", "1.txt"]


def test_a_folder_without_documents_is_refused(tmp_path):
    with pytest.raises(Refusal, match="holds no"):
        expand([tmp_path])
