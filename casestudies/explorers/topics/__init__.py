"""One module for each explorer, which defines `EXPLORER`."""
