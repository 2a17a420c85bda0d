"""Selection procedures, each named for its method and fed by a catalogue's tables."""
