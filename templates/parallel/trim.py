"""The presentation trim, which the two split-housing families share."""

from ..split_housing.trim import trim

__all__ = ["trim"]
