"""The web portal: pages and an API over a course folder, and the queue that grades uploads.

Nothing is imported here, since worker processes load this package and need no Flask.
"""
