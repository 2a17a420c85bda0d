"""The solids of this family. The Spec's body says all that sets the one-piece housings apart."""

from ..one_piece.solids import parts

__all__ = ["parts"]
