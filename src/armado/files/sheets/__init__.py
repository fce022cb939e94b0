"""Spreadsheets with one member a row."""
