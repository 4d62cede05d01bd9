"""Seeded faults. They live here, as edits, and the real code knows nothing of them."""
