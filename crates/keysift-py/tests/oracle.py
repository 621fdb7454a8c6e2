"""What every call must give, in plain Python, and seeded cases to hold the calls to."""

import random
import unicodedata
from collections import Counter
from dataclasses import dataclass

# With a combining mark, an emoji of one and of three code points, and letters whose other case
# has another length in bytes.
PIECES = ["a", "b", "A", "é", "É", "e", "\u0301", "🙂", "👩‍💻", "k", "\u212a", "東", "1"]
PIECES += [" ", " ", "\n", "-", "."]
SURROGATES = ["\ud83d", "\udc80"]


def is_word(char, extra=""):
    return unicodedata.category(char)[0] in "LM" or char in "0123456789_\u200d" + extra


def segments(text, options):
    """The text as the options show it, in parts that no match cuts, each with its start."""
    normalizes = options.get("normalize") or options.get("ignore_accents")
    parts = []
    for at, char in enumerate(text):
        last = text[at - 1] if at else None
        takes_marks = last and not last.isspace() and last not in SURROGATES
        if (options.get("ignore_spacing") and last and last.isspace() and char.isspace()) or (
            normalizes and takes_marks and unicodedata.combining(char)
        ):
            parts[-1][1] += char
        else:
            parts.append([at, char])
    return [(at, shown(part, options)) for at, part in parts]


def shown(part, options):
    if options.get("ignore_spacing") and part.isspace():
        return " "
    if options.get("ignore_accents") and unicodedata.normalize("NFD", part)[0] in "abAeEkK":
        part = unicodedata.normalize("NFD", part)[0]
    elif options.get("normalize") or options.get("ignore_accents"):
        part = unicodedata.normalize("NFC", part)
    if options.get("case_insensitive"):
        part = part.lower()
        return unicodedata.normalize("NFC", part) if options.get("normalize") else part
    if options.get("ascii_case_insensitive") or options.get("boundary") == "host":
        return "".join(char.lower() if char.isascii() else char for char in part)
    return part


def passes(text, start, end, options):
    boundary = "word" if options.get("whole_words") else options.get("boundary")

    def base(at):
        """A mark counts as the character before it, up to three back."""
        for _ in range(3):
            at -= 0 <= at < len(text) and text[at] in "\u0301\u200d"
        return text[at] if 0 <= at < len(text) else ""

    before, first, last, after, next_after = map(base, [start - 1, start, end - 1, end, end + 1])

    def is_letter(char):
        return char != "" and is_word(char) and char != "東"

    def ends_word(inside, outside):
        is_unspaced = boundary == "cjk" and "東" in (inside, outside)
        return not outside or is_unspaced or not is_word(outside, options.get("word_chars", ""))

    if boundary == "host":
        sign = text[end : end + 1]
        goes_on = is_letter(after) or after == "-" or (sign == "." and is_letter(next_after))
        is_touched = is_letter(before) or before == "-"
        return not (is_letter(first) and is_touched) and not (is_letter(last) and goes_on)
    return not boundary or (ends_word(first, before) and ends_word(last, after))


@dataclass
class Case:
    keywords: list
    options: dict
    texts: list

    def find_all(self, text, overlapping=False):
        parts = segments(text, self.options)
        seen, origins = "", {}
        for at, part in parts:
            origins[len(seen)] = at
            seen += part
        origins[len(seen)] = len(text)
        found = []
        for position, keyword in enumerate(self.keywords):
            sought = "".join(part for _, part in segments(keyword, self.options))
            for start in origins:
                end = start + len(sought)
                is_there = seen.startswith(sought, start) and end in origins
                if is_there and passes(seen, start, end, self.options):
                    found.append((position, origins[start], origins[end]))
        kind = self.options.get("match_kind")
        if overlapping is True or (kind == "overlapping" and overlapping is not None):
            return sorted(found, key=lambda it: (it[2], it[1], it[0]))
        chosen, may_overlap = [], kind == "overlapping-longest" and overlapping is not None
        for it in sorted(found, key=lambda it: (it[1], 0 if kind == "leftmost-first" else -it[2])):
            if not chosen or it[1] >= (chosen[-1][1] + 1 if may_overlap else chosen[-1][2]):
                chosen.append(it)
        return chosen

    def extract(self, text, values, overlapping=False):
        return [values[position] for position, _, _ in self.find_all(text, overlapping)]

    def replace(self, text, values):
        for position, start, end in reversed(self.find_all(text, overlapping=None)):
            text = text[:start] + values[position] + text[end:]
        return text

    def replace_by(self, text, new):
        """Another keyword that reaches out of a match extends it, and after that any does."""
        if self.options.get("match_kind") == "leftmost-first":
            return self.replace(text, [new] * len(self.keywords))
        longest = Case(self.keywords, self.options | {"match_kind": "overlapping-longest"}, [])
        copy, copied, alone = "", 0, None
        for position, start, end in longest.find_all(text):
            if start >= copied:
                copy, copied, alone = copy + text[copied:start] + new, end, position
            elif end > copied and position != alone:
                copied, alone = end, None
        return copy + text[copied:]

    def count(self, overlapping=False):
        texts = filter(None, self.texts)
        return Counter(
            it for text in texts for it in self.extract(text, self.keywords, overlapping)
        )


def cases(count, surrogates=False):
    for seed in range(count):
        rng = random.Random(seed)
        pieces = rng.sample(PIECES, 4) + (rng.sample(SURROGATES, seed % 3) if surrogates else [])

        def string(least, most, rng=rng, pieces=pieces):
            return "".join(rng.choices(pieces, k=rng.randint(least, most)))

        flags = ["case_insensitive", "normalize", "ignore_accents", "ignore_spacing"]
        options = {flag: True for flag in flags if rng.random() < 0.2}
        options |= rng.choice(
            [{}, {}, {"whole_words": True}, {"boundary": "cjk"}, {"boundary": "host"}]
            + [{"boundary": "word", "word_chars": "-🙂"}, {"ascii_case_insensitive": True}]
        )
        options["match_kind"] = rng.choice(
            ["leftmost-longest", "leftmost-first", "overlapping", "overlapping-longest"]
        )
        keywords = list(dict.fromkeys(string(1, 3) for _ in range(rng.randint(1, 8))))
        texts = [None if rng.random() < 0.2 else string(0, rng.choice([5, 90])) for _ in range(6)]
        yield Case(keywords, options, texts)
