"""The untrusted side: the code that shares a process with a student's.

`startup` confines the process, `runner` finds and calls the answers, and `session` reports each
result. Student code can alter any of it, so no decision about a mark is made here.
"""
