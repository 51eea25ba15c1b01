"""Each format that can be saved has a module here. Its writer returns the text, and notes on what that cannot hold."""
