"""Routing when roads may be blocked. Only what this module exports is public."""

from ctpd.version import __version__

__all__ = ["__version__"]
