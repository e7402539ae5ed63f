"""KeY's information-flow suite."""
