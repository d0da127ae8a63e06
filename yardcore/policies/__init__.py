"""The policies, run one arrival at a time with their reasons."""

from yardcore.policies.base import Policy, Situation
from yardcore.policies.park import ParkPolicy
from yardcore.policies.scatter import RandomPolicy
from yardcore.scenario import Scenario

__all__ = ["Policy", "Situation", "policy_for"]


def policy_for(scenario: Scenario) -> Policy:
    if scenario.settings.policy == "random":
        return RandomPolicy(scenario.seed, scenario.number)
    return ParkPolicy(scenario.settings.limits)
