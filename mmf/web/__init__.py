"""What all screens share: boards, events, templates, the theme and the browser's common modules."""
