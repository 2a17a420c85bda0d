"""Flexible couplings: star, open elastic, tyre and gear. All are stacks of cylinders on Y."""
