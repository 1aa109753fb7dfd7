"""Geometry and statics of a fastening. Nothing here knows a design code."""
