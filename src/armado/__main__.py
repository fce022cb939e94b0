"""`python -m armado`."""

from armado.cli import main

if __name__ == "__main__":
    main()
