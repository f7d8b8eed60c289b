"""Figures, parameters and the records that hold them. Imports nothing else of ours."""
