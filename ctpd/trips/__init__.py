"""Trips on a network: their ends and prices, their checks, and changed copies."""
