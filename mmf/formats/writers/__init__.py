"""One module for each format that can be saved. A writer gives the text, and notes on what it cannot hold."""
