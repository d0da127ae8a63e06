"""The experiments that the Lab and the command line both offer. `request` makes them from typed fields."""

from yardcore.studies.advisor import Advisor
from yardcore.studies.base import Study
from yardcore.studies.batch import Batch
from yardcore.studies.paper import Paper
from yardcore.studies.phases import Phases
from yardcore.studies.sizing import Sizing

__all__ = ["Advisor", "Batch", "Paper", "Phases", "Sizing", "Study"]
