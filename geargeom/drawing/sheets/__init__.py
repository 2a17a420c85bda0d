"""What is drawn: the content of each kind of sheet."""
