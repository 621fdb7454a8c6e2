"""Lists, indexes and pickles."""

import copy
import gzip
import json
import os
import pickle
import subprocess
from pathlib import Path

import pytest

from keysift import ListWarning, Searcher

from oracle import cases

ROOT = Path(__file__).parents[3]
FEED = ROOT / "fixtures/sample/feed.csv"


def command(*arguments, text=""):
    program = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "debug/keysift"
    run = subprocess.run([program, *arguments], input=text, capture_output=True, text=True)
    assert run.stderr == ""
    return run.stdout


def test_an_index_and_a_pickle_have_the_options_and_the_values(tmp_path):
    for seed, case in enumerate(cases(90, surrogates=True)):
        kinds = [lambda it: it, len, lambda it: (it, -1.5, {"a": [None, b"\xff"]})]
        values = [kinds[seed % 3](it) for it in case.keywords]
        searcher = Searcher(dict(zip(case.keywords, values, strict=True)), **case.options)
        path = tmp_path / ("index.gz" if seed % 5 == 0 else "index")
        searcher.save(path)
        copies = [Searcher.open(path, mmap=seed % 2 == 0), pickle.loads(pickle.dumps(searcher))]
        for other in (*copies, copy.deepcopy(searcher)):
            for text in filter(None, case.texts):
                assert other.find_all(text) == case.find_all(text)
                assert other.extract(text) == case.extract(text, values)


def test_an_index_is_the_file_that_the_command_writes(tmp_path):
    ours, theirs = tmp_path / "ours", tmp_path / "theirs"
    options = {"refang": True, "boundary": "word", "case_insensitive": True}
    Searcher.from_file(FEED, "indicator", **options).save(ours)
    flags = ["-i", "--refang", "--boundary=word", "--column=indicator"]
    command("compile", *flags, "-f", FEED, "-o", theirs)
    assert ours.read_bytes() == theirs.read_bytes()
    opened = Searcher.open(theirs)
    assert opened.extract(b"BEACON.example.org") == [b"beacon.example.org"]
    assert opened.tags(0) == {"seen": "2025-03-01", "threat": "c2; active"}
    assert (opened.keyword(1), opened.list_name(1)) == ("198.51.100.2", str(FEED))

    Searcher({"cat": "pet"}, whole_words=True).save(ours)
    found = json.loads(command("search", "--json", "--index", ours, text="cats cat"))
    assert (found["start"], found["tags"]) == (5, {"value": "pet"})


def test_released_indexes_open():
    for path in (ROOT / "fixtures/index").iterdir():
        if "sequences" in path.name:
            with pytest.raises(ValueError, match="is of sequences"):
                Searcher.open(path)
            continue
        searcher = Searcher.open(path)
        assert searcher.is_match(searcher.keyword(len(searcher) - 1))


def test_a_read_index_outlives_its_file_and_a_damaged_one_is_refused(tmp_path):
    path = tmp_path / "index"
    Searcher(map(str, range(1000, 9000))).save(path)
    whole, searcher = path.read_bytes(), Searcher.open(path)
    flipped = whole[:99] + bytes([whole[99] ^ 1]) + whole[100:]
    for content, cause in [
        (flipped, "damaged"),
        (whole[:99], "cut off"),
        (b"a\n", "not a keysift"),
    ]:
        path.write_bytes(content)
        for mmap in (False, True):
            with pytest.raises(ValueError, match=f"index: .*{cause}"):
                Searcher.open(path, mmap=mmap)
        assert searcher.find_all("é 8999") == [(7999, 2, 6)]


def test_a_keyword_that_is_part_of_a_character_takes_the_whole_of_it(tmp_path):
    Searcher([b"\xa9", b"\xc3"]).save(tmp_path / "index")
    searcher = Searcher.open(tmp_path / "index")
    assert searcher.find_all("a©") == [(0, 1, 2)] and searcher.extract("a©") == ["\udca9"]
    assert searcher.replace("aéb", "-") == "a--b"


def test_lists_are_read_however_they_were_saved(tmp_path):
    (tmp_path / "a").write_bytes(gzip.compress("cat # pet\r\n\r\nété\r\n".encode("utf-16")))
    (tmp_path / "b").write_text("owl\n")
    searcher = Searcher.from_file(tmp_path, inline_comments=True)
    assert searcher.extract("owl, cat, été") == ["owl", "cat", "été"]
    assert searcher.list_name(2) == str(tmp_path / "b")
    (tmp_path / "b").write_text("0.0.0.0 bad.test\n")
    assert Searcher.from_file(tmp_path / "b", 2).keyword(0) == "bad.test"


def test_feeds_of_different_formats_are_read_in_one_call(tmp_path):
    rules, table, event, allowed = (tmp_path / it for it in ["rules", "table", "event", "allowed"])
    rules.write_text("||bad.test^\n@@||ok.bad.test^\n||odd.test^$script\n")
    table.write_text("host;kind\nbad[.]test;c2\n")
    event.write_text('{"Attribute": [{"value": "worse.test", "type": "domain"}]}')
    allowed.write_text("cdn.worse.test\n")
    paths, options = [rules, table, event], {"column": ["host", "value"], "exceptions": allowed}
    with pytest.raises(ValueError, match="`skip_unsupported=True`"):
        Searcher.from_file(paths, **options)
    with pytest.raises(ValueError, match='`boundary="host"`'):
        Searcher.from_file(paths, skip_unsupported=True, **options)
    with pytest.warns(ListWarning, match="rules:3: .*odd.test"):
        searcher = Searcher.from_file(paths, skip_unsupported=True, boundary="host", **options)
    text = "a.bad.test ok.bad.test notbad.test worse.test cdn.worse.test"
    for each in (searcher, pickle.loads(pickle.dumps(searcher))):
        assert each.extract(text) == ["bad.test", "worse.test"]
        assert each.listings(0) == [(str(rules), {}), (str(table), {"kind": "c2"})]


def test_exceptions_may_be_given_with_the_keywords():
    assert Searcher(["York"], exceptions=["New York"]).find_all("New York, York") == [(0, 10, 14)]
    with pytest.raises(TypeError, match="exception"):
        Searcher(["York"], exceptions=[b"New York"])


def test_tags_count_against_the_budget(tmp_path):
    (tmp_path / "table").write_text("a,b\n" + f"k,{'x' * 1000}\n" * 1000)
    with pytest.raises(MemoryError, match="`max_memory`"):
        Searcher.from_file(tmp_path / "table", "a", max_memory=100_000)


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: Searcher.open("gone"), FileNotFoundError, "gone"),
        (lambda: Searcher.open("."), IsADirectoryError, "directory"),
        (lambda: Searcher.from_file("gone"), FileNotFoundError, "gone"),
        (lambda: Searcher.from_file([]), ValueError, "no file"),
        (lambda: Searcher.from_file(FEED, "url"), ValueError, "the columns are 'seen'"),
        (lambda: Searcher.from_file(FEED), ValueError, '`column=`.*`list_format="lines"`'),
        (lambda: Searcher.from_file(FEED, raw=True, trim=True), ValueError, "trim cannot"),
        (lambda: Searcher.from_file(FEED, 0), ValueError, "from 1"),
        (lambda: Searcher.from_file(FEED, hex=True), ValueError, "feed.csv:2"),
        (lambda: Searcher.from_file(FEED, ignore_case=True), TypeError, "ignore_case"),
        (lambda: Searcher(["a"]).save("gone/index"), FileNotFoundError, "gone"),
        (lambda: Searcher({"a": object()}).save("gone/index"), TypeError, "pickle"),
    ],
)
def test_bad_files_are_errors_that_name_the_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call()
