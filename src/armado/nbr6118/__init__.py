"""ABNT NBR 6118, one file a topic, in N and mm. Editions are data.

The rules were taken from secondary sources, not from the standard's text.
"""
