"""The housekeeping that spares the coming ships most, within a budget of crane time."""

from yardcore.yard.tidy.plan import TidyPlan, plan_tidying

__all__ = ["TidyPlan", "plan_tidying"]
