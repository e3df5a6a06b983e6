import ast
import runpy
from pathlib import Path
from string import Formatter

import pytest
from babel.messages.pofile import read_po
from hypothesis import given
from hypothesis import strategies as st

from llindar.core.messages import format_number, rounded, rounded_down

ROOT = Path(__file__).parents[2]


def test_the_catalogue_is_up_to_date():
    tool = runpy.run_path(str(ROOT / "tools" / "extract_messages.py"))
    with tool["TEMPLATE"].open("rb") as stream:
        listed = {message.id for message in read_po(stream) if message.id}
    assert listed == {message.id for message in tool["extract"]() if message.id}, "run `make messages`"


def test_every_message_is_a_literal_and_is_given_its_fields():
    calls = [
        (path.name, node)
        for path in (ROOT / "src").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "msg"
    ]
    assert calls
    for name, call in calls:
        assert isinstance(call.args[0], ast.Constant), (name, call.lineno)
        given = {keyword.arg for keyword in call.keywords}
        fields = {field for _, field, _, _ in Formatter().parse(call.args[0].value) if field}
        assert None in given or fields <= given, (name, call.lineno)


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (0.0, "0"),
        (1e-5, "1e-5"),
        (2 / 3, "0.6667"),
        (19652.0, "19652"),
        (0.17984, "0.17984"),
        (1.3594e9 + 1, "1.359e9"),
    ],
)
def test_numbers(number, text):
    assert format_number(number) == text


def test_a_risk_just_over_its_limit_does_not_print_as_the_limit():
    assert (rounded(1.0004, 1), rounded(0.99996, 1), rounded(1 + 1e-13, 1), rounded(2.3456, 1)) == (
        1.0004,
        0.99996,
        1,
        2.35,
    )


@given(st.floats(1e-12, 1e9))
def test_a_target_is_never_rounded_up(number):
    assert 0.99 * number <= rounded_down(number) <= number * (1 + 1e-11)
