"""The searcher: its options, its files and its column calls. Its base has the calls on one text."""

from __future__ import annotations

import operator
import os
import warnings
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from keysift import _columns, _native, _saved_values
from keysift._columns import Column

if TYPE_CHECKING:
    from typing_extensions import Self

FilePath: TypeAlias = str | os.PathLike[str]


class ListWarning(UserWarning):
    """Names the entries of a list that `skip_unsupported` left out."""


class Searcher(_native.SearcherBase):
    """Finds a fixed list of keywords in any number of texts.

    It never changes, so threads can share it. It can be pickled, and used after a fork.

    Args:
        keywords: An iterable or a column of `str` or of `bytes`, or a mapping from them to any
            values. Texts must be of the same type.
        match_kind: Of the keywords that start leftmost, the longest or the first listed; or
            every occurrence; or the longest at each start.
        case_insensitive: Letters of any script match their other cases.
        ascii_case_insensitive: Only `A` to `Z` do.
        whole_words: No word character may touch a match. The same as `boundary="word"`.
        boundary: `"cjk"` also lets a match touch scripts without spaces. `"host"` takes whole
            host names in any case, their subdomains, and IPv4 and IPv6 addresses in any spelling.
            It sees through escapes, and a range such as `"10.0.0.0/8"` matches each address in it.
            `"none"` takes any match.
        word_chars: Further word characters, for the boundaries `"word"` and `"cjk"`.
        normalize: Canonically equivalent text matches. Ignoring case, `ß` then matches `ss`.
        ignore_accents: The same, whatever the accents of Latin, Greek and Cyrillic letters.
        ignore_spacing: Any run of white space matches any other.
        ignore_variants: As `normalize`, and compatibility forms such as full-width letters match,
            as do typographic apostrophes, quotes and hyphens. Zero-width characters are ignored.
        unescape: Keywords also match through one layer of escapes, such as `%40` or `&amp;`:
            those of JSON, C, URLs, rsyslog and HTML. `None` leaves it to the boundary.
        exceptions: A match is dropped if it lies within an occurrence of one of these.
        engine: One that `keysift engines` lists. All give the same matches.
        max_keywords: Refuses a longer list; 50 million by default.
        max_keyword_bytes: Refuses a larger one; 2 GiB by default.
        max_memory: The bytes that the keywords and their tables may take.

    >>> searcher = Searcher({"São Paulo": "BR", "Lyon": "FR"}, ignore_accents=True)
    >>> searcher.find_all("Lyon → Sao Paulo")
    [(1, 0, 4), (0, 7, 16)]
    >>> searcher.extract("Lyon → Sao Paulo")
    ['FR', 'BR']
    """

    __module__ = "keysift"

    def __new__(
        cls,
        keywords: Column | Mapping[str, Any] | Mapping[bytes, Any],
        *,
        match_kind: Literal[
            "leftmost-longest", "leftmost-first", "overlapping", "overlapping-longest"
        ] = "leftmost-longest",
        case_insensitive: bool = False,
        ascii_case_insensitive: bool = False,
        whole_words: bool = False,
        boundary: Literal["word", "cjk", "host", "none"] | None = None,
        word_chars: str | None = None,
        normalize: bool = False,
        ignore_accents: bool = False,
        ignore_spacing: bool = False,
        ignore_variants: bool = False,
        unescape: bool | None = None,
        exceptions: Column | None = None,
        engine: str | None = None,
        max_keywords: int | None = None,
        max_keyword_bytes: int | None = None,
        max_memory: int | None = None,
    ) -> Self:
        options = dict(
            match_kind=match_kind,
            case_insensitive=case_insensitive,
            ascii_case_insensitive=ascii_case_insensitive,
            whole_words=whole_words,
            boundary=boundary,
            word_chars=word_chars,
            normalize=normalize,
            ignore_accents=ignore_accents,
            ignore_spacing=ignore_spacing,
            ignore_variants=ignore_variants,
            unescape=unescape,
            engine=engine,
            max_keywords=max_keywords,
            max_keyword_bytes=max_keyword_bytes,
            max_memory=max_memory,
        )
        excepted = None if exceptions is None else _columns.source(exceptions, "exceptions")
        built = _native.build(_columns.source(keywords, "keywords"), excepted, options)
        return cls._of(built, tuple(keywords.values()) if isinstance(keywords, Mapping) else None)

    @classmethod
    def _of(cls, built: _native.Built, values: tuple[Any, ...] | None) -> Self:
        return _native.SearcherBase.__new__(cls, built, values)

    @classmethod
    def from_file(
        cls,
        path: FilePath | Iterable[FilePath],
        column: str | int | Iterable[str | int] | None = None,
        *,
        list_format: Literal["lines", "table", "hosts", "adblock", "json", "fasta"] | None = None,
        exceptions: FilePath | Iterable[FilePath] = (),
        skip_unsupported: bool = False,
        raw: bool = False,
        comments: bool = False,
        inline_comments: bool = False,
        refang: bool = False,
        trim: bool = False,
        hex: bool = False,
        keyword_encoding: str | None = None,
        **options: Any,
    ) -> Self:
        """Reads keywords as `keysift search -f` does: from files or folders, however saved.

        Each file's format is told by its name and content. `column` takes the keywords from one or
        more columns of a table, by heading or, with no header, by number from 1. `exceptions` are
        the lists of `--except`. The other arguments are the flags of the same names, and the
        options of `Searcher`. A list that can be read in two ways is a `ValueError` that names the
        argument which decides. Texts may be `str` or `bytes`.

        >>> import pathlib, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     feed = pathlib.Path(folder, "feed.csv")
        ...     _ = feed.write_text("host;threat\\nbad[.]test;c2\\n")
        ...     searcher = Searcher.from_file(feed, "host", boundary="host")
        >>> [searcher.tags(keyword) for keyword, _, _ in searcher.find_all("to cdn.bad.test")]
        [{'threat': 'c2'}]
        """
        paths = _paths(path)
        if not paths:
            raise ValueError("no file is given")
        columns = [column] if isinstance(column, str | int) else column
        options.update(
            column=None if columns is None else [str(it) for it in columns],
            list_format=list_format,
            skip_unsupported=skip_unsupported,
            raw=raw,
            comments=comments,
            inline_comments=inline_comments,
            refang=refang,
            trim=trim,
            hex=hex,
            keyword_encoding=keyword_encoding,
        )
        built, skipped = _native.read_lists(paths, _paths(exceptions), options)
        if skipped:
            report = "\n".join(["these entries were skipped, as asked:", *skipped])
            warnings.warn(report, ListWarning, stacklevel=2)
        return cls._of(built, None)

    def save(self, path: FilePath) -> None:
        """Writes the index that `keysift compile` would, whole or not at all.

        A mapping's values must be plain: texts, numbers, and tuples, lists or dicts of them.

        >>> import pathlib, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     Searcher({"cat": 7}).save(pathlib.Path(folder, "pets.ksi"))
        ...     Searcher.open(pathlib.Path(folder, "pets.ksi")).extract("a cat")
        [7]
        """
        values = self._values
        (self._built if values is None else _saved_values.tagged(self._built, values)).save(path)

    @classmethod
    def open(
        cls,
        path: FilePath,
        *,
        mmap: bool = False,
        engine: str | None = None,
        max_memory: int | None = None,
    ) -> Self:
        """Reads an index that `save` or `keysift compile` wrote. Texts may be `str` or `bytes`.

        With `mmap`, it is used in place, and processes share its memory. The file may then be
        replaced, as `save` does, but overwriting it in place can crash the interpreter.
        """
        built = _native.open_index(path, mmap, {"engine": engine, "max_memory": max_memory})
        return cls._of(built, _saved_values.values_in(built))

    def __reduce__(self) -> tuple[Any, ...]:
        state = (type(self), self._built.index(), self._built.arguments(), self._values)
        return _unpickle, state, vars(self) or None

    def __len__(self) -> int:
        return len(self._built)

    def __repr__(self) -> str:
        return f"<keysift.Searcher of {len(self)} keywords, {self._built.match_kind}>"

    def keyword(self, position: int) -> str | bytes:
        """The keyword at a position that `find_all` gives.

        >>> Searcher(["cat", "dog"]).keyword(1)
        'dog'
        """
        return self._built.keyword(self._checked(position))

    def tags(self, position: int) -> dict[str, str]:
        """The other cells of a keyword's row, by heading, if it comes from a table."""
        return self._built.listings(self._checked(position), False)[0][1]

    def list_name(self, position: int) -> str | None:
        """The file that a keyword comes from, if that is a table or one of several."""
        return self._built.listings(self._checked(position), False)[0][0]

    def listings(self, position: int) -> list[tuple[str | None, dict[str, str]]]:
        """The `list_name` and `tags` of every place that lists a keyword, or one equal to it."""
        return self._built.listings(self._checked(position), True)

    def _checked(self, position: int) -> int:
        if not 0 <= position < len(self):
            raise IndexError(f"there is no keyword at position {position}")
        return position

    def contains_any(self, column: Column, *, threads: int = 1) -> Any:
        """`is_match` for each row.

        A column is a list, or a column of pandas, Polars, PyArrow or another library with Arrow's
        PyCapsule interface. The result is of the same library, and nulls stay null. `threads=0`
        takes one for each core.

        >>> Searcher(["cat"]).contains_any(["a cat", "a dog", None])
        [True, False, None]
        """
        return self._on_rows("contains_any", column, threads)

    def extract_many(self, column: Column, *, overlapping: bool = False, threads: int = 1) -> Any:
        """`extract` for each row, as a column of lists.

        >>> Searcher({"cat": 1, "dog": 2}).extract_many(["dog, cat", "bird"])
        [[2, 1], []]
        """
        return self._on_rows("extract_many", column, threads, overlapping=overlapping)

    def find_many(self, column: Column, *, overlapping: bool = False, threads: int = 1) -> Any:
        """`find_all` for each row. In Arrow, a match is a struct of `keyword`, `start` and `end`.

        >>> Searcher(["cat"]).find_many(["🐈 cat"])
        [[(0, 2, 5)]]
        """
        return self._on_rows("find_many", column, threads, overlapping=overlapping)

    def replace_many(
        self,
        column: Column,
        replacement: str | bytes | None = None,
        *,
        keep_case: bool = False,
        threads: int = 1,
    ) -> Any:
        """`replace` for each row.

        >>> Searcher(["colour"]).replace_many(["no colour"], "color")
        ['no color']
        """
        return self._on_rows(
            "replace_many", column, threads, replacement=replacement, keep_case=keep_case
        )

    def count_keywords(
        self, column: Column, *, overlapping: bool = False, threads: int = 1
    ) -> Counter[Any]:
        """How often each keyword matches, in all the rows together.

        >>> Searcher(["cat", "dog", "owl"]).count_keywords(["dog eat dog", None, "cat"])
        Counter({'dog': 2, 'cat': 1})
        """
        rows = _rows(column)
        return Counter(self._run("count_keywords", rows, _count(threads), overlapping=overlapping))

    def _on_rows(self, call: _native._Call, column: Column, threads: int, **options: Any) -> Any:
        result = self._run(call, _rows(column), _count(threads), **options)
        return _columns.like(column, result, call)


def _paths(paths: FilePath | Iterable[FilePath]) -> list[FilePath]:
    return [paths] if isinstance(paths, str | os.PathLike) else list(paths)


def _rows(column: Column) -> object:
    """A tuple holds its texts while they are searched, whatever becomes of the caller's list."""
    rows = _columns.source(column, "a column of texts")
    return rows if _columns.has_arrow(rows) else tuple(rows)


def _count(threads: int) -> int:
    if not 0 <= operator.index(threads) <= 1024:
        raise ValueError(f"threads must be from 0, for one on each core, to 1024, not {threads}")
    return threads or os.cpu_count() or 1


def _unpickle(
    cls: type[Searcher], index: bytes, arguments: dict[str, Any], values: tuple[Any, ...] | None
) -> Searcher:
    """Stored pickles name this function, so it keeps its place and its arguments."""
    return cls._of(_native.read_index(index, arguments), values)
