"""Formats that say what they are, so that nothing is guessed."""
