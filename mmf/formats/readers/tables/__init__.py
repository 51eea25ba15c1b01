"""Read tables. Text and workbooks both become a grid, and `layout.py` then tells how its cells hold a network."""
