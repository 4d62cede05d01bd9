"""Claims, their cases, and the machinery that runs, stores and shrinks them."""
