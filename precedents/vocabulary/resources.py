"""Where the shipped seeds, queries and templates are."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

PACKAGE = Path(__file__).resolve().parent.parent
# A checkout keeps them beside the package; a wheel, inside it.
_ROOT = PACKAGE.parent if (PACKAGE.parent / "seeds/parameters.toml").exists() else PACKAGE / "_data"
SEEDS = _ROOT / "seeds"
QUERIES = _ROOT / "queries"
TEMPLATES = _ROOT / "templates"


@cache
def register(name: str) -> dict[str, Any]:
    """One of the vocabularies at the top of `seeds/`."""
    return tomllib.loads((SEEDS / f"{name}.toml").read_text(encoding="utf-8"))
