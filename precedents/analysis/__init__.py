"""Comparison and analysis, on determinations and users' files alike."""
