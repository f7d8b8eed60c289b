"""Identities, verdicts and diagnosis. Pure: no files, SQL or printing."""
