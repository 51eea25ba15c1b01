"""This package finds the exact vertices of a box under cuts. It knows nothing of networks."""

from mmf.polytope.block import Block, Constraint
from mmf.polytope.product import Polytope

__all__ = ["Block", "Constraint", "Polytope"]
