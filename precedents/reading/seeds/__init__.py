"""The seed format: reading it with every error at once, and writing it."""
