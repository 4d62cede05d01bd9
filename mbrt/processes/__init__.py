"""Processes that can be killed at any moment, and whose fault it is when one ends."""
