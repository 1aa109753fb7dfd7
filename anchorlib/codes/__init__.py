"""The design codes, and the steps that they share."""
