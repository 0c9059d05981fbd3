"""Stage 5: a Drawing becomes bytes."""
