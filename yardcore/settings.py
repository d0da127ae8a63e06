"""What to simulate: the bay, its containers, and the policy with its limits."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from yardcore.catalogue import MAX_MOVE_LIMIT, POLICIES, PolicyInfo
from yardcore.errors import YardError, check_choice, check_number
from yardcore.rules.bay import MAX_INDEX
from yardcore.shape import Shape, parse_shape


class Limits(NamedTuple):
    """The limits that a policy really works under."""

    lmf: int
    lml: int
    efs: bool


@dataclass(frozen=True, kw_only=True)
class Settings:
    """One way to run a bay. A field left at None takes its default.

    The defaults are a full bay, a distinct index for each container, and the policy's own LMF
    and LML. `indices` names the containers outright, in place of `containers` and `nci`.
    """

    bay: str = "12x8"
    containers: int | None = None
    nci: int | None = None
    indices: tuple[int, ...] | None = None
    policy: str = "park"
    lmf: int | None = None
    lml: int | None = None
    efs: bool = False

    def __post_init__(self) -> None:
        self._set("bay", str(parse_shape(str(self.bay))))
        self._set("policy", check_choice("The policy", self.policy, POLICIES))
        self._set("efs", bool(self.efs))
        self._check("lmf", "LMF", 0, MAX_MOVE_LIMIT)
        self._check("lml", "LML", 0, MAX_MOVE_LIMIT)
        self._check("containers", "Containers", 1, self.shape.capacity, f"the capacity of {self.bay}")
        if self.indices is not None:
            self._check_indices(self.indices)
        self._check("nci", "NCI", 1, self.count, "the number of containers")

    def _set(self, field: str, value: object) -> None:
        object.__setattr__(self, field, value)

    def _check(self, field: str, name: str, low: int, high: int, why: str = "") -> None:
        if (value := getattr(self, field)) is not None:
            self._set(field, check_number(name, value, low, high, why))

    def _check_indices(self, indices: tuple[int, ...]) -> None:
        if not len(indices):
            raise YardError("The list of arrivals is empty.")
        if len(indices) > self.shape.capacity:
            raise YardError(
                f"Too many arrivals: {len(indices):,}, where the capacity of {self.bay} is {self.shape.capacity}."
            )
        self._set("indices", tuple(sorted(check_number("An arrival's index", i, 1, MAX_INDEX) for i in indices)))
        if self.containers not in (None, self.count):
            raise YardError(f"Containers is {self.containers}, but {self.count} arrivals are listed.")
        if self.nci not in (None, self.groups):
            raise YardError(f"NCI is {self.nci}, but the listed arrivals have {self.groups} distinct indices.")

    @property
    def shape(self) -> Shape:
        return parse_shape(self.bay)

    @property
    def info(self) -> PolicyInfo:
        return POLICIES[self.policy]

    @property
    def count(self) -> int:
        """The number of containers."""
        return len(self.indices) if self.indices else self.containers or self.shape.capacity

    @property
    def groups(self) -> int:
        """The number of distinct indices."""
        return len(set(self.indices)) if self.indices else self.nci or self.count

    @property
    def bookings(self) -> tuple[int, ...]:
        """Every container's index, lightest first."""
        count, groups = self.count, self.groups
        return self.indices or tuple(i * groups // count + 1 for i in range(count))

    @property
    def limits(self) -> Limits:
        if not self.info.preprocesses:
            return Limits(0, 0, False)
        lmf, lml = (MAX_MOVE_LIMIT if value is None else value for value in self._given_limits())
        return Limits(lmf, lml, self.efs)

    def _given_limits(self) -> tuple[int | None, int | None]:
        return (
            self.info.lmf if self.lmf is None else self.lmf,
            self.info.lml if self.lml is None else self.lml,
        )

    def as_dict(self) -> dict[str, Any]:
        """The settings with their defaults filled in, as reports show them."""
        lmf, lml = self._given_limits()
        return {
            "bay": self.bay,
            "containers": self.count,
            "policy": self.policy,
            "nci": self.groups,
            "lmf": lmf,
            "lml": lml,
            "efs": self.efs,
        }

    def policy_label(self) -> str:
        """The policy and the limits that bind it, such as `park LMF 10 LML 1`."""
        words = [self.policy]
        if self.info.preprocesses:
            limits = zip(("LMF", "LML"), self._given_limits(), strict=True)
            words += [f"{name} {value}" for name, value in limits if value is not None]
            words += ["EFS"] * self.efs
        return " ".join(words)

    def __str__(self) -> str:
        fill = "" if self.count == self.shape.capacity else f" N {self.count}"
        return f"{self.bay}{fill} NCI {self.groups} {self.policy_label()}"
