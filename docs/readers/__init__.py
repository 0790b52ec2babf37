"""Readers of each language's public declarations and their comments, for build_reference.py."""
