"""The solvers for complete graphs and trees: the paper's algorithms, and the greedy."""
