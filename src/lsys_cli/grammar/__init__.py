"""Stage 1: files and flags become a checked, immutable Grammar."""
