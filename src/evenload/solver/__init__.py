"""Objectives on top, one decision procedure below them. Nothing in here is public but what `evenload` exports."""
