"""The Coq model of mbrt, and the Python that talks to it. docs/formal.md is the guide."""
