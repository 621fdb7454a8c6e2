"""The calls on one text, and what they refuse."""

import itertools

import pytest

from keysift import Searcher

from oracle import cases


def test_every_call_gives_what_the_oracle_gives():
    for case in cases(1200, surrogates=True):
        values = [f"<{position}🙂>" for position in range(len(case.keywords))]
        plain = Searcher(iter(case.keywords), **case.options)
        mapped = Searcher(dict(zip(case.keywords, values, strict=True)), **case.options)
        for text in filter(lambda it: it is not None, case.texts):
            for overlapping in (False, True):
                found = case.find_all(text, overlapping)
                assert plain.find_all(text, overlapping=overlapping) == found, (case, text)
                for searcher, items in ((plain, case.keywords), (mapped, values)):
                    expected = [items[position] for position, _, _ in found]
                    assert searcher.extract(text, overlapping=overlapping) == expected
            assert plain.is_match(text) == bool(found)
            assert mapped.replace(text) == case.replace(text, values)
            assert plain.replace(text) == case.replace(text, case.keywords)
            assert mapped.replace(text, "") == case.replace_by(text, "")


def test_offsets_in_bytes_count_bytes():
    for case in cases(200):
        searcher = Searcher([it.encode() for it in case.keywords], **case.options)
        for text in filter(None, case.texts):
            offset = [len(text[:at].encode()) for at in range(len(text) + 1)]
            found = [(it, offset[start], offset[end]) for it, start, end in case.find_all(text)]
            for kind in (bytes, bytearray, memoryview):
                assert searcher.find_all(kind(text.encode())) == found
            assert searcher.replace(text.encode()) == case.replace(text, case.keywords).encode()


def test_a_text_of_megabytes_has_the_matches_of_its_parts():
    searcher, part = Searcher(["é🙂", "🙂 é"]), "é🙂 " * 5 + "-" * 999 + "\udc80"
    own = searcher.find_all(part, overlapping=True)
    starts = range(0, 3000 * len(part), len(part))
    expected = [(it, at + start, at + end) for at in starts for it, start, end in own]
    assert len(own) == 9 and searcher.find_all(part * 3000, overlapping=True) == expected
    assert searcher.replace(part * 3000, "x") == searcher.replace(part, "x") * 3000
    assert searcher.is_match("-" * 3_000_000 + "é🙂") and not searcher.is_match("-" * 3_000_000)


def test_options_that_the_oracle_lacks():
    searcher = Searcher({"cat": "dog"}, case_insensitive=True, engine="apepl")
    assert searcher.replace("cat Cat CAT", keep_case=True) == "dog Dog DOG"
    assert Searcher([]).find_all("a") == Searcher({}).extract(b"a") == []
    assert Searcher({}).replace("a") == "a"
    assert Searcher(["a", "a"]).find_all("a", overlapping=True) == [(0, 0, 1), (1, 0, 1)]


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: Searcher("cat"), TypeError, "not a lone str"),
        (lambda: Searcher(b"cat"), TypeError, "not a lone bytes"),
        (lambda: Searcher(None), TypeError, "expected keywords"),
        (lambda: Searcher(["a", b"b"]), TypeError, "mix str and bytes: the keyword at position 1"),
        (lambda: Searcher(["a", 7]), TypeError, "position 1 must be str or bytes, not int"),
        (lambda: Searcher(["a", ""]), ValueError, "position 1 is empty"),
        (lambda: Searcher(str(1 // it) for it in (1, 0)), ZeroDivisionError, "zero"),
        (lambda: Searcher(itertools.repeat("a"), max_keywords=9), ValueError, "`max_keywords`"),
        (lambda: Searcher(["abc"], max_keyword_bytes=2), ValueError, "`max_keyword_bytes`"),
        (lambda: Searcher(map(str, range(9999)), max_memory=99), MemoryError, "`max_memory`"),
        (lambda: Searcher(["a"], max_memory=-1), ValueError, "max_memory"),
        (lambda: Searcher(["a"], match_kind="longest"), ValueError, "leftmost-longest"),
        (lambda: Searcher(["a"], boundary="line"), ValueError, "boundary must be"),
        (lambda: Searcher(["a"], boundary="host", whole_words=True), ValueError, "only one"),
        (lambda: Searcher(["a"], word_chars="-"), ValueError, "needs whole_words"),
        (lambda: Searcher(["a"], engine="magic"), ValueError, "no engine"),
        (lambda: Searcher(["a"], normalize="NFC"), TypeError, "normalize"),
        (lambda: Searcher(["a"]).is_match(b"a"), TypeError, "the text is bytes"),
        (lambda: Searcher([b"a"]).find_all("a"), TypeError, "the text is str"),
        (lambda: Searcher(["a"]).extract(None), TypeError, "not NoneType"),
        (lambda: Searcher(["a"]).replace("a", b"b"), TypeError, "the replacement is bytes"),
        (lambda: Searcher({"a": 1}).replace("b"), TypeError, "give a replacement"),
        (lambda: Searcher(["a"]).keyword(1), IndexError, "position 1"),
    ],
)
def test_bad_input_is_an_error_that_names_the_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


def test_escapes_and_variants_match_with_the_texts_own_offsets():
    keywords, text = ["María", "O'Brien"], "é Mar\\u00eda, O%E2%80%99Brien"
    searcher = Searcher(keywords, unescape=True, ignore_variants=True)
    assert searcher.find_all(text) == [(0, 2, 12), (1, 14, 29)]
    assert Searcher(keywords, unescape=True).find_all(text) == [(0, 2, 12)]
    assert Searcher(keywords, unescape=False, ignore_variants=True).find_all(text) == []
