"""An issued PDF as an archive: its manifest, its attachments, and the hashes of its pages."""

import hashlib
import json
import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from calcdoc import limits
from calcdoc.diagnostics import BuildError, CalcError, Diagnostic, Place
from calcdoc.pdf_files.additions import Addition
from calcdoc.pdf_files.reading import PdfFile
from calcdoc.project.sources import is_code, source_of
from calcdoc.project.text import read_bytes

FORMAT = 1
MANIFEST, RECORD = "manifest.json", "report.json"
_UNSAFE_PART = re.compile(
    r'(?i)\.{0,2}|.*[. ]|.*[\\:*?"<>|\x00-\x1f].*|(con|prn|aux|nul|(com|lpt)\d)(\..*)?'
)
_ENCRYPTED = (
    "this PDF is encrypted, and an issued report is not",
    "ask for a copy that was saved with no password or restrictions",
)


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def is_safe_name(name: object) -> bool:
    """Whether it names a file inside a folder, on every system."""
    return isinstance(name, str) and not any(map(_UNSAFE_PART.fullmatch, name.split("/")))


@dataclass(frozen=True)
class Archive:
    name: str
    data: bytes
    pdf: PdfFile
    manifest: dict[str, Any]
    attachments: dict[str, list[bytes]]

    @property
    def digest(self) -> str:
        return sha256(self.data)

    def fault(self, message: str, hint: str = "") -> BuildError:
        return BuildError(Diagnostic(Place(self.name), message, hint))

    def attachment_faults(self) -> list[str]:
        listed = {entry["attachment"]: entry for entry in self.manifest["files"]}
        faults = [
            f"the attachment {name} was added"
            for name in self.attachments
            if name not in {*listed, MANIFEST}
        ]
        for name, entry in listed.items():
            found = [sha256(data) for data in self.attachments.get(name, [])]
            if found != [entry["sha256"]]:
                faults.append(
                    f"{entry['path'] or name} {'has been changed' if found else 'is missing'}"
                )
        return faults

    @cached_property
    def compared_pages(self) -> tuple[list[str], list[Addition]]:
        """How the issued pages have been changed, and what has only been added to them."""
        issued = self.manifest["pages"]
        try:
            if (count := self.pdf.page_count) != len(issued):
                return [f"it has {count} pages, but was issued with {len(issued)}"], []
            changed, added = self.pdf.compare_pages(issued)
        except Exception:  # pypdf raises many kinds on a broken file
            return ["the pages are damaged"], []
        return [f"page {number} has been changed" for number in changed], added

    def page_faults(self) -> list[str]:
        return self.compared_pages[0]

    def require_whole(self) -> None:
        for fault in self.attachment_faults():
            raise self.fault(f"its attachments are not as issued: {fault}")

    def record(self) -> bytes:
        self.require_whole()
        return self.attachments[RECORD][0]

    def code(self) -> dict[str, str]:
        """The text of the project's sheets and helpers, which a record of format 1 lacks."""
        home, code = self.manifest["project"], {}
        for entry in self.manifest["files"]:
            name, data = (
                entry["path"].removeprefix(f"{home}/"),
                self.attachments[entry["attachment"]][0],
            )
            if is_code(name) and (not home or name != entry["path"]):
                with suppress(CalcError):
                    code[name] = source_of(data, name)
        return code

    def unpack(self, folder: Path) -> Path:
        """Write the project's files under a folder, and give the folder with calcdoc.toml."""
        self.require_whole()
        files = {one["path"]: one["attachment"] for one in self.manifest["files"] if one["path"]}
        project = self.manifest["project"]
        for name in (*files, *filter(None, [project, *self.manifest.get("imports", ())])):
            if not is_safe_name(name):
                raise self.fault(f"it names a file outside its folder: {name!r}")
        for name, attachment in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            with (folder / name).open("xb") as file:
                file.write(self.attachments[attachment][0])
        return folder / str(project)


def open_archive(path: Path) -> Archive:
    if (path / "report.pdf").is_file():
        hint = f"name the file in it: {path / 'report.pdf'}"
        raise BuildError(Diagnostic(Place(str(path)), "this is a folder", hint))
    try:
        return read_archive(read_bytes(path.parent, path.name, limits.ARCHIVE_BYTES), str(path))
    except CalcError as error:
        raise BuildError(error.at(Place(str(path)))) from None


def read_archive(data: bytes, name: str) -> Archive:
    """Reads the file as data. Nothing in it is run."""
    place = Place(name)
    try:
        pdf = PdfFile(data)
        if pdf.is_encrypted:
            raise CalcError(*_ENCRYPTED)
        attachments = _attachments(pdf)
        if MANIFEST not in attachments:
            raise CalcError("this PDF has no calcdoc archive in it", "calcdoc issue makes one")
        (text,) = attachments[MANIFEST]
        manifest = json.loads(text)
        if manifest["format"] != FORMAT:
            raise CalcError(
                f"archive format {manifest['format']!r} is not known here", "upgrade calcdoc"
            )
        _require_shape(manifest)
    except CalcError as error:
        raise BuildError(error.at(place)) from None
    except Exception as error:  # pypdf raises many kinds on a broken file
        if re.search(rb"/Encrypt[\s<]", data):
            raise BuildError(Diagnostic(place, *_ENCRYPTED)) from error
        raise BuildError(
            Diagnostic(place, "this is damaged, or is not an issued report")
        ) from error
    return Archive(name, data, pdf, manifest, attachments)


def _attachments(pdf: PdfFile) -> dict[str, list[bytes]]:
    found: dict[str, list[bytes]] = {}
    total = 0
    for count, (name, content) in enumerate(pdf.attachments(), 1):
        total += len(content)
        if len(content) > limits.APPENDIX_BYTES or total > limits.ARCHIVE_BYTES or count > 5000:
            raise CalcError("its attachments are over the size limit")
        found.setdefault(name, []).append(content)
    return found


def _require_shape(manifest: dict[str, Any]) -> None:
    fields = [entry[key] for entry in manifest["files"] for key in ("attachment", "path", "sha256")]
    fields += [*manifest["pages"], *manifest["notices"], *manifest["versions"].values()]
    fields += [manifest[key] for key in ("project", "title", "revision", "date", "program")]
    has_record = any(entry["attachment"] == RECORD for entry in manifest["files"])
    if not has_record or not all(isinstance(field, str) for field in fields):
        raise ValueError
