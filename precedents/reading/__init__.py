"""Turning seed files and users' tables into estimates."""
