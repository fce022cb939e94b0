"""Beams: forces, detailing, checks and quantities."""
