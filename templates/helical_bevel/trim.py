"""The presentation trim, which the one-piece housings share."""

from ..one_piece.trim import trim

__all__ = ["trim"]
