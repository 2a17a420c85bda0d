"""What the one-piece housings share: outputs, inputs and supports, on a casting that each family shapes."""
