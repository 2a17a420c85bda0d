"""Universal joints, telescopic shafts and their accessories, all built straight along Y."""
