"""Views of a stored run, and pictures."""
