"""How the cost of a scan grows, and what its summaries cost beside parsing."""
