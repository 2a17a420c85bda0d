"""A list of whole drives as one delivery: its schedules, its layout and its revisions."""
