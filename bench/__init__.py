"""Benchmark runners: one package for each suite, run as `python3 bench/NAME/run.py`."""
