"""Checks that several claims share."""
