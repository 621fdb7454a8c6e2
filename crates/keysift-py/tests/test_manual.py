"""The Python in the READMEs and the manual runs."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]


@pytest.mark.parametrize(
    "page", ["README.md", "crates/keysift-py/README.md", "docs/guide/python.md"]
)
def test_examples_run(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    assert blocks
    # `test_spark.py` has the calls that need a cluster.
    exec("\n".join(block for block in blocks if "keysift.spark" not in block), {})
