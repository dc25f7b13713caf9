"""Files that a study saves beside its workbook, such as a DXF drawing."""

import glob
import hashlib
import re
from collections.abc import Callable, Mapping, Sequence
from itertools import count
from pathlib import Path

from shaftline_addin.sheets.host import Host, HostError
from shaftline_addin.sheets.write.record import Record, mark
from shaftline_addin.xlsx.host import FileHost
from shaftline_addin.xlsx.saving import check_writable, replace_file

# The endings that the studies give their drawings, with the number of a later one.
_DRAWINGS = re.compile(
    r"(section|assembly|(pinion|wheel)( \d)?|(input|output|(second )?intermediate) shaft)"
    r"( \(\d+\))?\.dxf"
)
_MOST_LISTED = 12
# What takes the place of a drawing that is drawn no more: the smallest DXF, with one line of text.
_VOID = (
    b"0\nSECTION\n2\nENTITIES\n0\nTEXT\n8\n0\n10\n0\n20\n0\n40\n5\n1\n"
    b"VOID. This drawing was of an earlier design. The file may be deleted.\n"
    b"0\nENDSEC\n0\nEOF\n"
)


def documents_folder() -> Path:
    """Where files go when the workbook has no folder on this computer."""
    documents = Path.home() / "Documents"
    return documents if documents.is_dir() else Path.home()


def _mark(content: bytes, ending: str = "") -> str:
    """With the ending of its name, a file is told from a user's copy of it.

    Earlier releases left that out.
    """
    return mark(f"file {ending}".rstrip(), hashlib.sha256(content).hexdigest())


def file_name(text: str) -> str:
    return re.sub(r'[<>:"/\\|?*\x00-\x1f]', "_", text)


def _content(path: Path) -> bytes | None:
    try:
        return path.read_bytes() if path.is_file() else None
    except OSError:
        return None


def _can_be_written(path: Path) -> bool:
    try:
        check_writable(path)
    except HostError:
        return False
    return True


def _listed(paths: Sequence[Path]) -> str:
    names = ", ".join(f"'{path.name}'" for path in paths[:_MOST_LISTED])
    return f"{names} and {len(paths) - _MOST_LISTED} more" if paths[_MOST_LISTED:] else names


class Attachments:
    """A file is written over only if it is just what the last run wrote, under that name."""

    def __init__(
        self, workbook: Path | None, sheet: str, files: Mapping[str, Callable[[], bytes]]
    ) -> None:
        self._folder = workbook.parent if workbook else documents_folder()
        # Every unsaved workbook's drawings have the same names, so a like name proves nothing.
        self._has_own_names = workbook is not None
        self._stem = file_name(f"{workbook.stem if workbook else 'Shaftline'} - {sheet} ")
        self._contents = {self._stem + file_name(ending): make() for ending, make in files.items()}

    def _ending(self, path: Path) -> str:
        return path.name.removeprefix(self._stem)

    def _is_free(self, path: Path, content: bytes, old: Record) -> bool:
        found = _content(path)
        if found is None:
            return not path.exists()
        marks = {_mark(found, self._ending(path)), _mark(found)}
        return found in (content, _VOID) or not marks.isdisjoint(old.marks)

    def _places(self, old: Record) -> dict[Path, bytes]:
        """Where a file of someone else's is in the way, ours takes a number."""
        places = {}
        for name, content in self._contents.items():
            first = path = self._folder / name
            for number in count(2):
                if self._is_free(path, content, old):
                    break
                path = first.with_stem(f"{first.stem} ({number})")
            places[path] = content
        return places

    def _stale(self, old: Record) -> tuple[list[Path], list[Path]]:
        """This sheet's drawings that this run does not make: those that are ours, and the rest."""
        current, ours, others = self._places(old), [], []
        for path in sorted(self._folder.glob(f"{glob.escape(self._stem)}*")):
            if path in current or (found := _content(path)) in (None, _VOID):
                continue
            is_ours = found and _mark(found, self._ending(path)) in old.marks
            if is_ours and _can_be_written(path):
                ours.append(path)
            elif is_ours or (self._has_own_names and _DRAWINGS.fullmatch(self._ending(path))):
                others.append(path)
        return ours, others

    def left_over(self, old: Record) -> list[str]:
        """Warnings of the drawings that could pass for this run's, but are not."""
        ours, others = self._stale(old)
        warnings = []
        if ours:
            warnings.append(f"Of an earlier design, and so made void: {_listed(ours)}.")
        if others:
            warnings.append(
                f"Not of this run, but kept in case you need it: {_listed(others)}. "
                "Move or delete it, lest it pass for current."
            )
        return warnings

    def save(self, old: Record, new: Record, host: Host | None = None) -> tuple[Path, ...]:
        """Gives the files of this run. Those of the last that it does not replace are made void."""
        save = host.save_beside if isinstance(host, FileHost) else replace_file
        places, (outdated, _) = self._places(old), self._stale(old)
        for path, content in places.items():
            save(path, content)
            new.marks.add(_mark(content, self._ending(path)))
        for path in outdated:
            save(path, _VOID)
        return tuple(places)
