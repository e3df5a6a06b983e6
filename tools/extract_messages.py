"""Write the gettext template, which lists every text for people in the source and in the report's templates."""

import ast
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path
from typing import BinaryIO

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import write_po

PACKAGE = Path(__file__).resolve().parents[1] / "src" / "llindar"
TEMPLATE = PACKAGE / "locale" / "llindar.pot"


def messages_in_source(stream: BinaryIO, *_: object, **__: object) -> Iterator[tuple[int, str, str, list[str]]]:
    """Babel's own reader of Python passes over a call that has an f-string among its other arguments."""
    for node in ast.walk(ast.parse(stream.read())):
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "msg":
            yield node.lineno, "msg", ast.literal_eval(node.args[0]), []


def extract() -> Catalog:
    catalog = Catalog(project="Llindar")
    methods = [("**.py", messages_in_source), ("**/templates/*.html", "jinja2.ext:babel_extract")]
    options = {"**/templates/*.html": {"silent": "false"}}
    for path, _, text, _, _ in extract_from_dir(PACKAGE, methods, options, keywords={"msg": (1,), "_": (1,)}):
        catalog.add(text, locations=[(path, None)])
    return catalog


if __name__ == "__main__":
    written = BytesIO()
    write_po(written, extract(), width=120, omit_header=True, sort_by_file=True)
    TEMPLATE.parent.mkdir(exist_ok=True)
    TEMPLATE.write_bytes(b'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n' + written.getvalue())
