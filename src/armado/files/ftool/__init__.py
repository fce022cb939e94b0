"""Beams saved by Ftool."""
