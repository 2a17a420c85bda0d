"""A module per command: its function, the record that is its JSON, its `EXAMPLES`, and `render` for the terminal."""
