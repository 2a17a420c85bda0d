"""A folder of every geometry's files, kept up to date, and what a change to a catalogue does to it."""
