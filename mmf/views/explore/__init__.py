"""The Explore screen, as pure functions of a trace and a view of it."""
