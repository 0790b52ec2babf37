"""What it costs to reach the library from another language."""
