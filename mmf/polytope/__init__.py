"""The exact vertices of a box under cuts. This package knows nothing of networks."""

from mmf.polytope.block import Block, Constraint
from mmf.polytope.product import Polytope

__all__ = ["Block", "Constraint", "Polytope"]
