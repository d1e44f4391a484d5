"""Maps from files and to files. A reader makes a draft, flags change it, and it is then checked."""
