"""The fast path for flat, deterministic, context-free systems.

A module with d rewritings to go always draws the same piece, wherever it stands. So each piece is
worked out once and then placed by a similarity. The idea of caching by (symbol, depth) is from Matt
Zucker's lsystem_optimization.
"""
