"""One module for each format that is read. A reader fills in a draft."""
