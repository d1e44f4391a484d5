"""A trip on a settled map: its start and goals, its prices and its checks."""
