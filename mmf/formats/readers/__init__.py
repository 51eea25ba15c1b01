"""Each format that is read has a module here. Its reader fills in a draft."""
