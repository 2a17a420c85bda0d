"""The accessories of a drive, a module for each kind. All is plain data, in the reducer's frame."""
