"""The parts of the lesson that are folded away: each is one of the paper’s results as a figure to change."""
