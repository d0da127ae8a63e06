"""The experiments that the Lab and the command line both offer."""

from yardcore.studies.advisor import Advisor
from yardcore.studies.base import Study
from yardcore.studies.batch import Batch
from yardcore.studies.paper import Paper

__all__ = ["STUDIES", "Advisor", "Batch", "Paper", "Study"]

STUDIES: dict[str, type[Study]] = {Batch.COMMAND: Batch, Paper.COMMAND: Paper, Advisor.COMMAND: Advisor}
