"""The redactor, which removes a list's entries however they are spelt."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, AnyStr, Literal

from keysift import _columns, _native
from keysift._columns import Column
from keysift._searcher import FilePath, Searcher, _count, _rows

if TYPE_CHECKING:
    from typing_extensions import Self

_OWN_OPTIONS = ("replacement", "pseudonym_key", "text_format", "unescape")
_BOUNDARY_OPTIONS = ("whole_words", "boundary", "word_chars")


class Redactor:
    """Removes a list's entries from texts, as `keysift redact` does.

    Case, accents, spacing, variants and one layer of escapes are ignored. An entry matches
    anywhere, but one of under five characters must not touch a letter or digit. Matches that
    overlap are replaced as one, line ends and tabs are kept, and valid JSON stays valid.

    Threads can share it. A pickle of it holds the entries and the key.

    Args:
        keywords: An iterable or a column of `str` or of `bytes`; texts must be of the same type.
            Or a `Searcher`, such as an opened index, for its keywords and exceptions.
        replacement: What takes the place of a match; `[REDACTED]` by default.
        pseudonym_key: Gives each entry a stable token instead: the one that `--pseudonyms` gives
            with a file of these bytes. It should be random and secret.
        exceptions: A match is kept if it lies within an occurrence of one of these.
        whole_words: As for `Searcher`. It sets one rule for entries of every length.
        boundary: The same.
        word_chars: The same.
        text_format: The structure to keep whole. By default, JSON is told by its content.
        unescape: Whether to see through escapes.

    >>> Redactor(["María Li", "Ann"]).redact("Ann planned it with ?to=MARIA+LI")
    '[REDACTED] planned it with ?to=[REDACTED]'
    """

    __module__ = "keysift"

    def __init__(
        self,
        keywords: Column | Searcher,
        *,
        replacement: str | None = None,
        pseudonym_key: bytes | None = None,
        exceptions: Column | None = None,
        whole_words: bool = False,
        boundary: Literal["word", "cjk", "host", "none"] | None = None,
        word_chars: str | None = None,
        text_format: Literal["plain", "json", "csv"] | None = None,
        unescape: bool = True,
    ) -> None:
        if not isinstance(keywords, Searcher):
            keywords = Searcher(keywords, exceptions=exceptions)
        elif exceptions is not None:
            raise ValueError("a Searcher brings its own exceptions")
        options = dict(
            replacement=replacement,
            pseudonym_key=pseudonym_key,
            whole_words=whole_words,
            boundary=boundary,
            word_chars=word_chars,
            text_format=text_format,
            unescape=unescape,
        )
        self.__setstate__((keywords, options))

    @classmethod
    def from_file(
        cls,
        path: FilePath | Iterable[FilePath],
        column: str | int | Iterable[str | int] | None = None,
        **options: Any,
    ) -> Self:
        """Reads the entries as `Searcher.from_file` does, and takes its options and this class's.

        >>> import pathlib, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     people = pathlib.Path(folder, "people.csv")
        ...     _ = people.write_text("id,name\\n1,Ann Lee\\n")
        ...     Redactor.from_file(people, "name", replacement="X").redact("ann lee")
        'X'
        """
        own = {it: options.pop(it) for it in _OWN_OPTIONS + _BOUNDARY_OPTIONS if it in options}
        # A hosts file would imply a boundary, but an entry is to match anywhere.
        options["boundary"] = "host" if own.get("boundary") == "host" else "none"
        return cls(Searcher.from_file(path, column, for_redacting=True, **options), **own)

    def __getstate__(self) -> tuple[Searcher, dict[str, Any]]:
        return self._state

    def __setstate__(self, state: tuple[Searcher, dict[str, Any]]) -> None:
        self._state = state
        self._redaction = _native.Redaction(*state)

    def __repr__(self) -> str:
        return f"<keysift.Redactor of {len(self._state[0])} entries>"

    def redact(self, text: AnyStr) -> AnyStr:
        """The text without the entries. `bytes` that are not text in UTF-8 are a `ValueError`.

        >>> Redactor(["4711"]).redact('{"id": 4711}')
        '{"id": "[REDACTED]"}'
        """
        return self._redaction.redact(text)

    def redact_many(self, column: Column, *, threads: int = 1) -> Any:
        """`redact` for each row of a column, as in `Searcher.replace_many`.

        >>> Redactor(["hunter2"], replacement="***").redact_many(["password: Hunter2", None])
        ['password: ***', None]
        """
        result = self._redaction.redact_many(_rows(column), _count(threads))
        return _columns.like(column, result, "replace_many")
