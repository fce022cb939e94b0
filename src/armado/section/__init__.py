"""The design and the check of one cross-section."""
