from collections.abc import Iterable, Sequence
from os import PathLike
from typing import Any, AnyStr, Literal, TypeAlias, final

from typing_extensions import Self

_Text: TypeAlias = str | bytes | bytearray | memoryview
_Path: TypeAlias = str | PathLike[str]
_Call: TypeAlias = Literal[
    "contains_any", "extract_many", "find_many", "replace_many", "count_keywords", "count_in_rows"
]

VERSION: str

@final
class ArrowArray:
    def __arrow_c_array__(self, requested_schema: object = None) -> tuple[object, object]: ...
    def __len__(self) -> int: ...

@final
class Built:
    @property
    def kind(self) -> Literal["str", "bytes"] | None: ...
    @property
    def match_kind(self) -> str: ...
    def arguments(self) -> dict[str, Any]: ...
    def __len__(self) -> int: ...
    def keyword(self, position: int) -> str | bytes: ...
    def listings(self, position: int, all: bool) -> list[tuple[str | None, dict[str, str]]]: ...
    def with_tags(self, list: str, column: str, cells: Iterable[str]) -> Built: ...
    def save(self, path: _Path) -> None: ...
    def index(self) -> bytes: ...

class SearcherBase:
    def __new__(cls, built: Built, values: tuple[Any, ...] | None) -> Self: ...
    @property
    def _built(self) -> Built: ...
    @property
    def _values(self) -> tuple[Any, ...] | None: ...
    def is_match(self, text: _Text) -> bool:
        """Whether any keyword occurs in the text."""

    def find_all(self, text: _Text, *, overlapping: bool = False) -> list[tuple[int, int, int]]:
        """The matches, each as its keyword's position in the list, its start and its end."""

    def extract(self, text: _Text, *, overlapping: bool = False) -> list[Any]:
        """For each match, its value in the mapping, or else its keyword as listed."""

    def replace(
        self, text: AnyStr, replacement: AnyStr | None = None, *, keep_case: bool = False
    ) -> AnyStr:
        """The text with each match replaced: by `replacement`, or else by its value."""

    def _find_ends(self, text: _Text, overlapping: bool, shift: int) -> list[tuple[int, Any]]: ...
    def _run(
        self,
        call: _Call,
        column: object,
        threads: int,
        *,
        overlapping: bool = False,
        replacement: str | bytes | None = None,
        keep_case: bool = False,
    ) -> Any: ...

@final
class Redaction:
    def __new__(cls, source: SearcherBase, arguments: dict[str, Any]) -> Self: ...
    def redact(self, text: AnyStr) -> AnyStr: ...
    def redact_many(self, column: object, threads: int) -> Any: ...

def build(keywords: object, exceptions: object | None, arguments: dict[str, Any]) -> Built: ...
def read_lists(
    paths: Sequence[_Path], exceptions: Sequence[_Path], arguments: dict[str, Any]
) -> tuple[Built, list[str]]: ...
def open_index(path: _Path, mmap: bool, arguments: dict[str, Any]) -> Built: ...
def read_index(index: bytes, arguments: dict[str, Any]) -> Built: ...
