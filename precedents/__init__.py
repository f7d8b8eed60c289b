"""Regulators' cost-of-capital determinations: cited, recomputed and compared.

The names below are the whole public interface, and they keep working from release to release.
Everything inside the sub-packages may change.
"""

from precedents.api.analysing import aim_up, bridge, whatif
from precedents.api.browsing import connect, determinations, query, show, sql
from precedents.api.checking import check
from precedents.api.comparing import benchmark, compare
from precedents.api.keeping import add, remove
from precedents.api.publishing import export, report
from precedents.vocabulary.errors import PrecedentsError, PrecedentsWarning

__all__ = [
    "PrecedentsError",
    "PrecedentsWarning",
    "add",
    "aim_up",
    "benchmark",
    "bridge",
    "check",
    "compare",
    "connect",
    "determinations",
    "export",
    "query",
    "remove",
    "report",
    "show",
    "sql",
    "whatif",
]
