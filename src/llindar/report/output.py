"""Writing a result's files. Either all of them are put in place, or the folder stays as it was."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import TextIO

from llindar.core.messages import msg
from llindar.core.problems import InputError, Problem
from llindar.core.result import Result, fingerprint
from llindar.report.csv_tables import write_csv
from llindar.report.results_json import write_json

FORMATS = ("html", "json", "csv")

Writer = Callable[[TextIO], object]


def check_formats(formats: Iterable[str]) -> list[str]:
    chosen = [name.strip().lower() for name in formats]
    if unknown := [name or "''" for name in chosen if name not in FORMATS]:
        found = msg("There is no output format {names}.", names=unknown)
        raise InputError(Problem(found, msg("Accepted: {options}.", options=FORMATS)))
    return chosen


def _write_html(result: Result, stream: TextIO) -> None:
    from llindar.report.html import render_html

    stream.write(render_html(result))


def writers(result: Result, formats: Iterable[str]) -> dict[str, Writer]:
    """The function that writes each file of these formats, by file name."""
    by_format: dict[str, dict[str, Writer]] = {
        "html": {"report.html": partial(_write_html, result)},
        "json": {"results.json": partial(write_json, result)},
        "csv": {f"{name}.csv": partial(write_csv, table) for name, table in result.tables.items()},
    }
    return {name: write for kind in check_formats(formats) for name, write in by_format[kind].items()}


def write_result(result: Result, folder: Path, formats: Iterable[str]) -> list[Path]:
    files = writers(result, formats)
    try:
        _protect(result, [folder / name for name in files])
        folder.mkdir(parents=True, exist_ok=True)
        _write_all(folder, files)
    except OSError as error:
        found = msg(
            "The results could not be written: {reason}. Earlier results are as they were.", reason=error.strerror
        )
        remedy = msg("Close any of them that is open in another program, free some space, or choose another folder.")
        raise InputError(Problem(found, remedy, str(folder))) from None
    return [folder / name for name in files]


def _protect(result: Result, paths: list[Path]) -> None:
    """Refuse to write over a folder, or over a file that the study read."""
    inputs = {file.sha256 for file in result.inputs}
    for path in paths:
        if path.exists() and (not path.is_file() or fingerprint(path) in inputs):
            found = msg("A result would be written over this, which is a folder or one of the study's own files.")
            raise InputError(Problem(found, msg("Choose another folder with --out."), str(path)))


def _write_all(folder: Path, files: Mapping[str, Writer]) -> None:
    stage = Path(tempfile.mkdtemp(prefix=".llindar-", dir=folder))
    try:
        for name, write in files.items():
            with (stage / name).open("w", encoding="utf-8", newline="") as stream:
                write(stream)
                stream.flush()
                os.fsync(stream.fileno())
        for name in files:
            if (folder / name).exists():
                _keep_copy(folder / name, stage / f"{name}.earlier")
    except BaseException:
        shutil.rmtree(stage, ignore_errors=True)
        raise
    try:
        for name in files:
            (stage / name).replace(folder / name)
    except BaseException:
        # Should this fail as well, the stage is left behind, with the earlier files in it.
        for name in files:
            if (stage / name).exists():
                continue
            if (stage / f"{name}.earlier").exists():
                (stage / f"{name}.earlier").replace(folder / name)
            else:
                (folder / name).unlink()
        shutil.rmtree(stage, ignore_errors=True)
        raise
    shutil.rmtree(stage, ignore_errors=True)


def _keep_copy(path: Path, copy: Path) -> None:
    try:
        copy.hardlink_to(path)
    except OSError:
        shutil.copy2(path, copy)
