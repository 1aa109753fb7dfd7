"""`python -m anchorlib` is the `anchorlib` command."""

from anchorlib.cli import main

main()
