"""Draw networks, polytopes and charts as figures. Nothing here knows of a screen or a host."""
