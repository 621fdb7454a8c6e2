"""The column calls, on each library's every way to hold text."""

import gc
import subprocess
import sys
from random import Random

import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

from keysift import Searcher

from oracle import cases


class Foreign:
    """A library that has the interface and nothing else."""

    def __init__(self, rows):
        self.__arrow_c_stream__ = pa.chunked_array([rows], pa.string()).__arrow_c_stream__


def sliced(kind):
    return lambda rows: pa.array(["ab", None, "a", *rows, "b"], kind)[3:-1]


COLUMNS = {
    "list": list,
    "string": sliced(pa.string()),
    "large": sliced(pa.large_string()),
    "view": sliced(pa.string_view()),
    "dictionary": sliced(pa.dictionary(pa.int8(), pa.string())),
    "null in dictionary": lambda rows: pa.array(rows, pa.string()).dictionary_encode("encode"),
    "chunked": lambda rows: pa.chunked_array([rows[:1], [], rows[1:]], pa.string()),
    "polars": lambda rows: pl.concat([pl.Series("n", it, pl.String) for it in (["a"], rows)])[1:],
    "polars categorical": lambda rows: pl.Series("n", rows, pl.Categorical),
    "pandas": lambda rows: pd.Series(rows, dtype="str"),
    "pandas object": lambda rows: pd.Series(rows, dtype=object),
    "pandas python": lambda rows: pd.Series(rows, dtype="string[python]"),
    "pandas arrow": lambda rows: pd.Series(rows, dtype=pd.ArrowDtype(pa.string())),
    "pandas categorical": lambda rows: pd.Series(rows, dtype="str").astype("category"),
    "foreign": Foreign,
}


def rows_of(result):
    if isinstance(result, pd.Series):
        rows = [None if gone else it for it, gone in zip(result, result.isna(), strict=True)]
    elif isinstance(result, list | pl.Series):
        rows = result if isinstance(result, list) else result.to_list()
    else:
        rows = pa.chunked_array(result).to_pylist()
    return [
        [tuple(it.values()) if isinstance(it, dict) else it for it in row]
        if isinstance(row, list)
        else row
        for row in rows
    ]


@pytest.mark.parametrize("name", COLUMNS)
def test_every_call_gives_what_the_oracle_gives_in_the_same_library(name):
    for seed, case in enumerate(cases(60, surrogates=name in ("list", "pandas object"))):
        column, overlapping = COLUMNS[name](case.texts), seed % 2 == 0
        count = len(case.keywords)
        numbers = [
            range(count),
            [it / 2 for it in range(count)],
            [b"%d" % it for it in range(count)],
        ]
        values = [*numbers, [f"é{it}" for it in range(count)]][seed % 4]
        plain = Searcher(COLUMNS[name](case.keywords), **case.options)
        mapped = Searcher(dict(zip(case.keywords, values, strict=True)), **case.options)
        for result, oracle, *arguments in [
            (plain.contains_any(column), lambda it, case=case: bool(case.find_all(it))),
            (plain.find_many(column, overlapping=overlapping), case.find_all, overlapping),
            (plain.extract_many(column), case.extract, case.keywords),
            (mapped.extract_many(column, overlapping=True), case.extract, values, True),
            (plain.replace_many(column), case.replace, case.keywords),
            (mapped.replace_many(column, "🙂"), case.replace_by, "🙂"),
        ]:
            expected = [None if it is None else oracle(it, *arguments) for it in case.texts]
            assert rows_of(result) == expected, case
            library = type(column).__module__.split(".")[0]
            assert name == "foreign" or type(result).__module__.split(".")[0] == library
        assert plain.count_keywords(column, overlapping=overlapping) == case.count(overlapping)


@pytest.mark.parametrize("kind", [pa.binary(), pa.large_binary(), pa.binary_view(), pa.binary(3)])
def test_binary_columns_count_bytes(kind):
    searcher, column = Searcher([b"\xffa"]), pa.array([b"\0\xffa", None, b"abc"], kind)
    assert rows_of(searcher.find_many(column)) == [[(0, 1, 3)], None, []]
    assert searcher.extract_many(column).to_pylist() == [[b"\xffa"], None, []]
    assert searcher.replace_many(column, b"").to_pylist() == [b"\0", None, b"abc"]


def test_no_match_runs_from_one_row_into_the_next():
    for separators in (b"", b"\0", b"\0\xff", bytes(range(256))):
        searcher = Searcher([b"ab", *(b"a%cb" % it for it in separators)])
        assert searcher.find_many([b"a", b"b", b"a", b"b" * 3000, b"ab"]) == [[]] * 4 + [
            [(0, 0, 2)]
        ]
    assert Searcher(["a"], boundary="word", word_chars="\0").contains_any(["a"] * 2) == [True] * 2


@pytest.mark.parametrize("name", ["list", "chunked", "polars"])
def test_threads_keep_the_order_of_many_rows(name):
    rows = [None if it % 7 == 0 else f"row {it} é" * (it % 4) for it in range(60_000)]
    searcher, column = Searcher(["12", "123", "9 é"]), COLUMNS[name](rows)
    expected = [None if it is None else searcher.find_all(it) for it in rows]
    for threads in (0, 1, 3):
        assert rows_of(searcher.find_many(column, threads=threads)) == expected
        for call in (searcher.contains_any, searcher.extract_many, searcher.replace_many):
            assert rows_of(call(column, threads=threads)) == rows_of(call(rows))
        hits = [None if it is None else bool(it) for it in rows]
        assert rows_of(Searcher(["row"]).contains_any(column, threads=threads)) == hits
        assert Searcher(["row"]).contains_any(["row", "a row"] * 30_000 + ["-"]).count(False) == 1
        counts = searcher.count_keywords(column, threads=threads)
        assert gc.isenabled()
        assert counts.total() == sum(len(it or ()) for it in expected)


@pytest.mark.parametrize("options", [{}, {"case_insensitive": True}, {"whole_words": True}])
def test_contains_any_holds_whatever_share_of_the_rows_matches(options):
    searcher, rng = Searcher(["cat", *("a" * it for it in range(8, 60))], **options), Random(1)
    hits, misses = ["cat....", "..cat..", "....cat"], ["cats..", "", "ca", "t..", "CAT..."]
    rows = [
        rng.choice(hits if rng.random() < share else misses)
        for share in (0.0, 0.3, 0.6, 1.0, 0.3)
        for _ in range(30_000)
    ]
    # So many occurrences of nested keywords end the search of joined rows.
    rows += ["a" * 2000, "-", "cat", "-"] * 300
    expected = {row: bool(searcher.find_all(row)) for row in set(rows)}
    assert searcher.contains_any(rows) == [expected[row] for row in rows]


def test_results_fit_their_frames():
    searcher = Searcher({"cat": "dog"})
    frame = pd.DataFrame({"text": ["a cat", None, "owl"]}, index=[7, 7, 2])
    assert frame[searcher.contains_any(frame.text)].text.tolist() == ["a cat"]
    replaced = searcher.replace_many(frame.text)
    assert (replaced.name, replaced.dtype) == ("text", frame.text.dtype)
    assert replaced.index.equals(frame.index)
    hits = pl.col("text").map_batches(searcher.contains_any, pl.Boolean, is_elementwise=True)
    assert pl.LazyFrame({"text": ["cat", "owl"]}).filter(hits).collect().rows() == [("cat",)]
    assert searcher.replace_many(pa.array(["cat"])) == pa.array(["dog"])
    assert searcher.contains_any([float("nan"), pd.NA, "cat"]) == [None, None, True]


def test_columns_with_no_text_and_values_of_any_type():
    searcher = Searcher({"cat": {"legs": 4}})
    for rows in ([], [None, None]):
        for column in (rows, pa.array(rows), pl.Series(rows), pd.Series(rows, dtype=object)):
            assert rows_of(searcher.contains_any(column)) == rows
            assert rows_of(searcher.replace_many(column, "")) == rows
    assert len(searcher.find_many(pa.chunked_array([], pa.string()))) == 0
    for name in ("list", "string", "polars", "pandas"):
        column = COLUMNS[name](["owl", "cat", None])
        assert rows_of(searcher.extract_many(column)) == [[], [(4,)], None]


def test_arrows_text_is_not_copied():
    script = """if True:
        import resource, keysift, pyarrow as pa
        column = pa.repeat("x" * 1000, 300_000)
        peak = lambda: resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        before = peak()
        keysift.Searcher(["cat"]).find_many(column)
        assert peak() < 1.3 * before
    """
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize(
    ("column", "cause"),
    [
        ("cat", "not a lone str"),
        (7, "not int"),
        (["a", 7], "row 1 of the column must be str or bytes, not int"),
        (["a", b"b"], "mix str and bytes: row 1"),
        (pa.array([1, 2]), "not of Int64"),
        (pa.chunked_array([], pa.float64()), "not of Float64"),
        (pa.array([1]).dictionary_encode(), "not of Int64"),
        (pa.array([b"a"]), "the column is bytes"),
        (pa.table({"a": ["a"]}), "not a table"),
        (pl.Series([1.5]), "not of Float64"),
        (pl.DataFrame({"a": ["a"]}), "not a table"),
        (pl.col("a"), "map_batches"),
        (pd.Series([1, 2]), "not of Int64"),
        (pd.DataFrame({"a": ["a"]}), "not a table"),
    ],
    ids=lambda it: it if isinstance(it, str) else "",
)
def test_what_is_no_column_of_text_is_refused(column, cause):
    with pytest.raises(TypeError, match=cause):
        Searcher(["a"]).contains_any(column)


def test_other_bad_arguments():
    with pytest.raises(ValueError, match="position 1 is null"):
        Searcher(pa.array(["a", None]))
    with pytest.raises(ValueError, match="threads"):
        Searcher(["a"]).find_many(["a"], threads=-1)
    with pytest.raises(ValueError, match="surrogate"):
        Searcher(["a"]).replace_many(pa.array(["a"]), "\ud800")
