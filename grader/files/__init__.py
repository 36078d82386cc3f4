"""Files as they arrive and leave: class lists, submissions, spreadsheets and text."""
