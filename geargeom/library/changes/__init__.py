"""What the change between two catalogue folders means to people who use the units."""
