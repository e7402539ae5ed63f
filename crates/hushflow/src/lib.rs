//! Proves that a program keeps its secrets, or shows two runs that give one away.
