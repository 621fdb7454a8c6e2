"""Find every occurrence of thousands to millions of keywords, in texts and in data frames.

>>> import keysift
>>> searcher = keysift.Searcher(["cat", "hot dog"], whole_words=True, case_insensitive=True)
>>> searcher.extract_many(["A Hot Dog for the cat", "a catalog", None])
[['hot dog', 'cat'], [], None]

`Redactor` removes names from texts, however they are spelt.
`keysift.spark` has the column calls for Spark, and `keysift.compat` those of pyahocorasick.
"""

from keysift._native import VERSION as __version__
from keysift._redactor import Redactor
from keysift._searcher import ListWarning, Searcher

__all__ = ["ListWarning", "Redactor", "Searcher", "__version__"]
