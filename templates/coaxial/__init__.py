"""Coaxial helical reducers and gearmotors: feet, flange or extender, with a free input shaft or an IEC motor."""
