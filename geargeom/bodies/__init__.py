"""Taking in a maker's own STEP model: where it stands, whether it agrees with the table, and the room that it takes."""
