"""What a selection hands to the user: ratings joined with dimensions, as candidates and an enquiry."""
