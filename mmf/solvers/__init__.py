"""Algorithm I, Algorithm II and the exact solver, behind one front door."""
