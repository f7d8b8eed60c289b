"""What many tests share."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

import precedents

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
CASES = DATA / "cases"
CLEAN = CASES / "clean.csv"
COMMAND = [sys.executable, "-m", "precedents"]
OWN = ("--regulator", "Ofgem", "--subject", "Test network", "--year", "2030")
OWN_ID = "ofgem-test-network-2030"
# The point estimate of clean.csv.
COLUMN = {
    "risk_free_rate": "2.00%",
    "equity_risk_premium": "5.20%",
    "asset_beta": "0.35",
    "gearing": "55%",
    "equity_beta": "0.78",
    "cost_of_equity_post_tax": "6.04%",
    "tax_rate": "12.5%",
    "cost_of_equity_pre_tax": "6.91%",
    "debt_premium": "1.20%",
    "cost_of_debt_pre_tax": "3.20%",
    "wacc_vanilla": "4.48%",
    "wacc_pre_tax": "4.87%",
}


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def rows(self):
        assert self.status == 0, self.err
        return json.loads(self.out)

    @property
    def words(self):
        return " ".join(self.out.split())


def process(*arguments, input=None, **environment):
    done = subprocess.run(
        [*COMMAND, *map(str, arguments)],
        input=input,
        capture_output=True,
        env=os.environ | environment,
        timeout=120,
    )
    return Ran(done.returncode, done.stdout.decode(), done.stderr.decode())


def records(frame):
    return frame.astype(object).where(frame.notna(), None).to_dict("records")


def sql(query, *arguments):
    return records(precedents.sql(query, arguments))


def checks(*names, **options):
    return records(precedents.check(*names, **options))


def failures(*names, **options):
    return [row for row in checks(*names, **options) if row["verdict"] == "discrepancy"]


def verdicts(path, **options):
    return [(row["parameter"], row["value"], row["verdict"]) for row in checks(path, **options)]


def table_of(column):
    """A one-column CSV; a row set to None is left out."""
    return "Parameter,Value\n" + "".join(f"{k},{v}\n" for k, v in column.items() if v is not None)


def missing_tool(reason):
    """CI must run these tests; elsewhere the tool may be absent."""
    (pytest.fail if os.environ.get("PRECEDENTS_REQUIRE_TOOLS") else pytest.skip)(reason)


def tool(*names):
    found = next(filter(None, map(shutil.which, names)), None)
    return found or missing_tool(f"{names[0]} is not installed")
