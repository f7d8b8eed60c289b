"""Regulators' cost-of-capital determinations."""
