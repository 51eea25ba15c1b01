"""This package holds networks, flows, γ and matchings, all in exact arithmetic."""
