"""The calculation appendix: a PDF for a checking engineer, which can be recomputed from itself."""

from anchorlib.views.appendix.comparison import recheck
from anchorlib.views.appendix.document import appendix

__all__ = ["appendix", "recheck"]
