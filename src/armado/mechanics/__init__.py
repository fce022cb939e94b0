"""Structural mechanics in N and mm. Nothing here knows a clause of the standard."""
