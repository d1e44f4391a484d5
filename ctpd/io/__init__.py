"""Maps from files and to files. Each reader gives a table of edges, which becomes a network."""
