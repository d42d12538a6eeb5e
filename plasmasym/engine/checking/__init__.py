"""Reads typed equations, and puts them to the judge."""
