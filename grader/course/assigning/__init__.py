"""`fdsp assign`: choose exercises, draw the variants and write the handouts."""
