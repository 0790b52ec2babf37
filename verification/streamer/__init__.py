"""Streamer discharges, with the library as their field solver."""
