"""A block on a base plate, with a shaft at each end."""
