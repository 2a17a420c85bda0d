"""An invented maker: a catalogue, a selection procedure and a housing family."""
