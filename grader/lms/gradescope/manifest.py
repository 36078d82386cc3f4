"""What the autograder knows of the course: the assignment and each student's variants."""

from dataclasses import dataclass

from grader.course.assignment import Assignment, Record

FORMAT = 1
FILE_NAME = "assignment.json"


@dataclass(frozen=True)
class Manifest:
    format: int
    assignment: Assignment
    students: dict[str, Record]  # by email address, case folded
