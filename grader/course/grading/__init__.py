"""`fdsp grade`: take submissions in, grade what is out of date and write the results."""
