"""Bare tables, and all the guessing that they need."""
