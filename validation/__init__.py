"""Published cases, run by Armado. `python -m validation` rewrites docs/validation.md."""
