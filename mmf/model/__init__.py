"""Networks, flows, γ and matchings, in exact arithmetic."""
