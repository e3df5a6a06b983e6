"""What the commands print on standard error."""

from __future__ import annotations

import sys
from collections.abc import Iterable

from llindar.core.messages import msg
from llindar.core.problems import Notice, Problem


def print_notices(notices: Iterable[Notice]) -> None:
    for notice in notices:
        line = {
            "info": msg("Note: {text}", text=notice.message),
            "warning": msg("Warning: {text}", text=notice.message),
            "gap": msg("Gap: {text}", text=notice.message),
        }[notice.level]
        print(line, file=sys.stderr)


def print_problems(problems: Iterable[Problem]) -> None:
    for problem in problems:
        print(msg("Error: {text}", text=str(problem)), file=sys.stderr)
