"""This package holds what the app says and asks: notation, narration, games and questions. It draws no figures."""
