"""From a file's lines and arcs to roads: junctions, directions, streets, and the part in a box."""
