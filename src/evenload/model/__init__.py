"""What users hand in and get back, in exact numbers."""

from evenload.model.errors import InputError
from evenload.model.instance import Instance
from evenload.model.items import Job, Machine
from evenload.model.result import Progress, Result, Row

__all__ = ["InputError", "Instance", "Job", "Machine", "Progress", "Result", "Row"]
