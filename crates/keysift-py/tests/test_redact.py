"""`Redactor`, and the replacing of keywords that overlap."""

import hmac
import json
import pickle
from urllib.parse import quote, quote_plus

import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

from keysift import Redactor, Searcher


def test_names_go_from_what_pythons_encoders_write():
    names = ["María Núñez", "𠮷田 太郎", "a+b@x.test"]
    redactor = Redactor(names, replacement="X")
    for name in names:
        clean = redactor.redact(json.dumps({"n": f"hi\n{name.upper()}", "id": 7}))
        assert json.loads(clean) == {"n": "hi\nX", "id": 7}
        assert redactor.redact(f"?a={quote(name)}&b={quote_plus(name)}") == "?a=X&b=X"


def test_a_pickle_keeps_the_options_and_the_pseudonyms():
    redactor = Redactor(["Zoë Li", "Ann"], pseudonym_key=b"key", exceptions=["Ann Arbor"])
    token = hmac.new(b"key", b"zoe li", "sha256").hexdigest()[:16]
    for copy in [redactor, pickle.loads(pickle.dumps(redactor))]:
        assert copy.redact("ZOE  LI of Ann Arbor") == f"[REDACTED-{token}] of Ann Arbor"


@pytest.mark.parametrize(
    "make", [list, pa.array, pl.Series, lambda it: pd.Series(it, dtype="string")]
)
def test_a_column_comes_back_in_its_own_library(make):
    redactor = Redactor(["Ann Lee"], replacement="X")
    clean = redactor.redact_many(make(["Ann", "Lee", None, "ANN LEE"]), threads=2)
    assert type(clean) is type(make(["a"]))
    assert pa.array(clean).to_pylist() == ["Ann", "Lee", None, "X"]


def test_lists_are_read_with_both_spellings_of_what_is_defanged(tmp_path):
    (tmp_path / "list").write_text("bad[.]test\n")
    redactor = Redactor.from_file(tmp_path / "list", replacement="X")
    assert redactor.redact(b"bad[.]test bad.test") == b"X X"


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: Redactor([]), ValueError, "no entry"),
        (lambda: Redactor("Ann"), TypeError, "lone str"),
        (lambda: Redactor(["a"], pseudonym_key=b""), ValueError, "empty"),
        (lambda: Redactor(["a"], pseudonym_key=b"k", replacement=""), ValueError, "not both"),
        (lambda: Redactor(["a"], text_format="xml"), ValueError, "text_format"),
        (lambda: Redactor(["a"]).redact(b"a"), TypeError, "cannot mix"),
        (lambda: Redactor([b"Muller"]).redact(b"M\xfcller"), ValueError, "not UTF-8"),
    ],
)
def test_bad_input_is_an_error_that_names_the_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


def test_one_replacement_takes_the_union_of_different_keywords():
    searcher = Searcher(["Mary Ann", "Ann Smith", "aa"])
    assert searcher.replace("Mary Ann Smith aaaa", "X") == "X XX"
    assert searcher.replace_many(["Mary Ann Smith", "aaa", "aa"], "X") == ["X", "Xa", "X"]
