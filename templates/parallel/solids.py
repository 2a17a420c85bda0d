"""The solids of a parallel-shaft unit. The Spec's body says all that sets the two split-housing families apart."""

from ..split_housing.solids import parts

__all__ = ["parts"]
