"""The home folder, the database built from the seeds, and queries on it."""
