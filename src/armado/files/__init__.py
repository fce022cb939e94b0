"""Reading members from files, and writing files whole."""
