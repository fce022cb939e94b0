"""The local web page and its routes."""
