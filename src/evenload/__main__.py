"""`python -m evenload` is the `evenload` command."""

from evenload.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
