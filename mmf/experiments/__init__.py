"""Run both algorithms by every rule on many networks, and compare them in a report. Only this imports SciPy."""
