"""What a scan takes Jackson to write, beside the real library."""
