"""This package holds what all screens share: boards, events, templates, the theme and the browser's common modules."""
