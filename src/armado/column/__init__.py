"""Columns: second-order moments, bars and ties, checks and quantities."""
