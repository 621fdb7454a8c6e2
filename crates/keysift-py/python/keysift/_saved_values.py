"""A mapping's values in an index, where they are the tags of a list with a name of its own."""

import ast
from collections.abc import Sequence
from typing import Any

from keysift._native import Built

_LIST = "(mapping)"
#: The column for values that are all `str`, and that for any others, as Python writes them.
_TEXT, _LITERAL = "value", "literal"


def tagged(built: Built, values: Sequence[object]) -> Built:
    texts = [value for value in values if type(value) is str]
    if len(texts) == len(values):
        return built.with_tags(_LIST, _TEXT, texts)
    return built.with_tags(_LIST, _LITERAL, map(_literal, values))


def values_in(built: Built) -> tuple[Any, ...] | None:
    if built.listings(0, False)[0][0] != _LIST:
        return None
    rows = (built.listings(position, False)[0][1] for position in range(len(built)))
    try:
        return tuple(row[_TEXT] if _TEXT in row else _value(row[_LITERAL]) for row in rows)
    except (KeyError, SyntaxError, ValueError) as error:
        raise ValueError("the index has a damaged value; save it again") from error


def _value(literal: str) -> Any:
    return int(literal) if literal.isdecimal() else ast.literal_eval(literal)


def _literal(value: object) -> str:
    literal = repr(value)
    try:
        if _value(literal) == value:
            return literal
    except (SyntaxError, ValueError):
        pass
    raise TypeError(f"an index holds only plain values, not {literal:.60}; pickle the searcher")
