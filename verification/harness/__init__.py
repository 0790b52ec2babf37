"""What every study is given: a build, an output folder, CSV tables, figures and checks.

A study is a file `verification/FOLDER/NAME_study.py`. The first line of its docstring is its
summary, and it defines `STUDY = Study(...)`.
"""

from verification.harness.build import StudyError
from verification.harness.context import Context
from verification.harness.study import Study
from verification.harness.table import Array, Table

__all__ = ["Array", "Context", "Study", "StudyError", "Table"]
