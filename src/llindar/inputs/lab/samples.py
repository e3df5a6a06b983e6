"""Which physical sample each result belongs to, what it is called, and whether it is for quality control."""

import math
from collections import defaultdict
from collections.abc import Callable

import numpy as np
import pandas as pd

from llindar.core.messages import first_of, msg
from llindar.inputs.dates import time_of_day
from llindar.inputs.lab.cells import Kind
from llindar.inputs.lab.places import depth_in_name, read_dates, read_depths
from llindar.inputs.lab.reading import Reading, Table
from llindar.inputs.lab.records import Records
from llindar.inputs.lab.sheet import Array, first_of_each, group_ids, per_distinct, spread
from llindar.inputs.lab.vocabulary import medium_of, qc_in_name, qc_of

# These tell apart samples that share a name, and join the name only where they have to.
_DISTINGUISHING = ("location", "zone", "medium", "qc", "time", "reference")


def read_samples(reading: Reading, records: Records, tables: list[Table]) -> tuple[Array, dict[str, Array]]:
    """A number for the sample of each record, and the samples' columns of the tidy table, by record."""
    sheet = reading.sheet
    texts = np.array(sheet.texts, object)
    texts[
        [
            cell.kind == Kind.MISSING and not text[0].isalpha()
            for cell, text in zip(sheet.cells, sheet.texts, strict=True)
        ]
    ] = ""
    own_name = np.where(
        records["sample"] != 0, records["sample"], np.where(records["location"] != 0, 0, records["name"])
    )
    name = np.where(own_name != 0, own_name, records["location"])
    dates = read_dates(reading, records)
    top, bottom = read_depths(reading, records, name)
    qc = _declared_qc(reading, records)
    parts = {
        "depth": _by_distinct(_depth_text, top, bottom),
        "date": np.where(dates == "", texts[records["date"]], dates),
        "period": _by_distinct(
            lambda date, *codes: " ".join(filter(None, texts[list(codes[-1:] if date else codes)])),
            *(dates, records["year"], records["month"], records["day"], records["campaign"]),
        ),
        "location": texts[records["location"]],
        "zone": texts[records["zone"]],
        "medium": _by_distinct(lambda code: medium_of(texts[code]), records["medium"]),
        "qc": qc,
        "time": _by_distinct(
            lambda date, time: texts[time][:5] or time_of_day(sheet.values[date]), records["date"], records["time"]
        ),
        "reference": texts[
            np.where((own_name == 0) & (records["reference"] == 0), records["name"], records["reference"])
        ],
    }
    ids = _identify(records, name, parts)
    repeat = _repeat_numbers(records, tables, ids, name)
    ids = group_ids(ids, repeat)
    first = first_of_each(ids)
    bases = texts[name[first]].tolist()
    names = _names(
        bases,
        (own_name[first] != 0).tolist(),
        {role: part[first].tolist() for role, part in parts.items()},
        repeat[first].tolist(),
    )
    kinds, parents = _quality_control(
        reading,
        names,
        bases,
        qc[first].tolist(),
        texts[records["parent"][first]].tolist(),
        parts["date"][first].tolist(),
        repeat[first].tolist(),
    )
    location = np.where(
        parts["location"] != "", parts["location"], _by_distinct(lambda code: _location(texts[code]), name)
    )
    columns = {"sample": spread(names, ids), "location": location, "date": dates, "qc": spread(kinds, ids)}
    return ids, columns | {
        "parent": spread(parents, ids),
        "depth_top": top,
        "depth_bottom": bottom,
        "zone": parts["zone"],
    }


def _by_distinct(function: Callable[..., str], *columns: Array) -> Array:
    ids, outputs = per_distinct(function, *columns)
    return spread(outputs, ids)


def _location(name: str) -> str:
    return depth_in_name(name)[0] if name[-1:] in ")]" else name


def _depth_text(top: float, bottom: float) -> str:
    return "" if math.isnan(bottom) else f"{top:g}-{bottom:g} m" if top < bottom else f"{bottom:g} m"


def _declared_qc(reading: Reading, records: Records) -> Array:
    texts = reading.sheet.texts

    def declared(qc: int, kind: int, matrix: int) -> str:
        # As a type of sample, D is a disturbed one and SD a sediment.
        typed = qc_of(texts[kind]) if texts[kind].upper() not in ("D", "SD", "BS", "IS", "AB", "LB") else ""
        return qc_of(texts[qc]) or typed or (qc_of(texts[matrix]) if len(texts[matrix]) > 3 else "")

    return _by_distinct(declared, records["qc"], records["type"], records["medium"])


def _identify(records: Records, name: Array, parts: dict[str, Array]) -> Array:
    """Samples by name, depth and date. The other parts split one only where an analyte would otherwise repeat."""
    ids = group_ids(name, *(parts[role] for role in ("depth", "date", "period", "location", "zone", "medium", "qc")))
    for role in ("time", "reference"):
        finer = group_ids(ids, parts[role])
        if finer.max() > ids.max():
            results = group_ids(ids, records["analyte"], records["fraction"], records["method"])
            apart = np.bincount(results[first_of_each(group_ids(results, finer))]) > 1
            split = np.isin(ids, ids[apart[results]])
            parts[role] = np.where(split, parts[role], "")
            ids = group_ids(ids, parts[role])
    return ids


def _repeat_numbers(records: Records, tables: list[Table], ids: Array, name: Array) -> Array:
    """0, 1, 2 for rows or columns of a wide table that repeat a sample, and for results that name no sample."""
    by_row = np.array([table.layout == "analytes_in_columns" for table in tables])[records["table"]]
    by_column = np.array([table.layout == "samples_in_columns" for table in tables])[records["table"]]
    by_column &= (name != 0) | np.array([len(table.columns) > 1 for table in tables])[records["table"]]
    line = np.where(by_column, records["column"], records["row"])
    slot = np.where(by_row, records["column"], np.where(by_column, records["row"], records["analyte"]))
    slots = group_ids(ids, records["table"], slot, records["fraction"], records["section_fraction"])
    if slots.max() + 1 == len(slots):
        return np.zeros(len(ids), np.int64)
    count = pd.Series(slots).groupby(slots).cumcount().to_numpy()
    lines = group_ids(ids, records["table"], line)
    highest = np.zeros(lines.max() + 1, np.int64)
    np.maximum.at(highest, lines, count)
    # A row with gaps must not take the number of the row before it.
    owner = ids[first_of_each(lines)]
    repeated = np.isin(owner, owner[highest > 0])
    order = pd.Series(owner).groupby(group_ids(owner, records["table"][first_of_each(lines)])).cumcount().to_numpy()
    wide = np.where(repeated, order, 0)[lines]
    # In one unnamed sample, a few analytes may be reported twice.
    nameless = ~by_row & ~by_column & (name == 0)
    several = (count[nameless] > 0).sum() * 3 >= nameless.sum()
    return np.where(by_row | by_column, wide, count * (nameless & several))


def _names(bases: list[str], own: list[bool], parts: dict[str, list[str]], repeats: list[int]) -> list[str]:
    """A different name for each sample. A location's always says depth and date; a sample's own only if needed."""
    groups = defaultdict(list)
    for sample, base in enumerate(bases):
        groups[base].append(sample)
    names, campaigns = list(bases), len(set(parts["period"])) > 1
    for base, members in groups.items():
        if len(members) == 1 and own[members[0]] and not parts["period"][members[0]]:
            continue
        for role in ("depth", "date", "period"):
            if (
                not own[members[0]]
                or (role == "period" and campaigns)
                or len({parts[role][sample] for sample in members}) > 1
            ):
                for sample in members:
                    if parts[role][sample] and not (role == "depth" and depth_in_name(base)[1]):
                        names[sample] = f"{names[sample]} {parts[role][sample]}".strip()
    for role in _DISTINGUISHING:
        if len(set(names)) == len(names):
            break
        seen = defaultdict(set)
        for name, part in zip(names, parts[role], strict=True):
            seen[name].add(part)
        names = [
            f"{name} {part}".strip() if len(seen[name]) > 1 else name
            for name, part in zip(names, parts[role], strict=True)
        ]
    taken: set[str] = set()
    for sample, (name, repeat) in enumerate(zip(names, repeats, strict=True)):
        number = repeat + 1
        while (unique := f"{name} #{number}" if name and number > 1 else name or str(number)) in taken:
            number += 1
        taken.add(unique)
        names[sample] = unique
    return names


def _quality_control(
    reading: Reading,
    names: list[str],
    bases: list[str],
    declared: list[str],
    stated_parents: list[str],
    dates: list[str],
    repeats: list[int],
) -> tuple[list[str], list[str]]:
    """The kind of each sample, and the sample that each duplicate repeats."""
    in_name = {base: qc_in_name(base) for base in set(bases)}
    kinds = [
        kind or in_name[base][0] or ("duplicate" if parent and parent != base else "")
        for kind, base, parent in zip(declared, bases, stated_parents, strict=True)
    ]
    parents = [""] * len(names)
    originals = defaultdict(list)
    for sample, base in enumerate(bases):
        if not kinds[sample] and not repeats[sample]:
            originals[base].append(sample)
    for sample, kind in enumerate(kinds):
        if kind == "duplicate":
            candidates = originals.get(stated_parents[sample] or in_name[bases[sample]][1] or bases[sample], [])
            same_day = [other for other in candidates if dates[other] == dates[sample] or not dates[sample]]
            parents[sample] = names[same_day[0]] if len(same_day) == 1 else ""
    for kind, what in (("blank", msg("blanks")), ("duplicate", msg("duplicates")), ("spike", msg("spiked samples"))):
        if marked := [name for name, own in zip(names, kinds, strict=True) if own == kind]:
            reading.info(f"{kind}s", msg("Marked as {what}: {samples}.", what=what, samples=first_of(marked)))
    if again := [name for name, base, repeat in zip(names, bases, repeats, strict=True) if repeat and base]:
        found = msg(
            "These repeat the name and details of an earlier sample, and were kept apart: {samples}.",
            samples=first_of(again),
        )
        reading.warn("repeated_samples", found)
    return kinds, parents
