"""Big maps as files of arrays, which spare reading a map again, and which processes share."""
