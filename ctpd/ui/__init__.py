"""What people see: in a terminal or a notebook, and in pages, plots, drawings and GIS layers."""
