"""Runs the Python and the extracted model on the same cases."""
