"""These asides are folded away in the lesson. Each shows one of the paper’s results as a figure to change."""
