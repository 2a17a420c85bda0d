"""A plant's drive list: reading it as people keep it, selecting for each row, and writing it back."""
