"""`python -m llindar`."""

from llindar.cli import main

main()
