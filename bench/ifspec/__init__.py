"""The IFSpec suite."""
