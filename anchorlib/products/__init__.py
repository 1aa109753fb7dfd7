"""Product files: their keys, their validation and the catalogue of shipped products."""

from anchorlib.products.catalogue import approvals, beside, is_path, load_file, shipped_ids
from anchorlib.products.model import Product

__all__ = ["Product", "approvals", "beside", "is_path", "load_file", "shipped_ids"]
