"""Makes seeded ConFlowGen flows for tuning and benchmarks, one folder for each seed.

A flow is five weeks of two deep-sea services, two feeders, a train and trucks, with ConFlowGen's default
distributions. It has about 3,600 containers, imports included. Install ConFlowGen in an environment of its own:

    python -m venv ../conflowgen && ../conflowgen/bin/pip install conflowgen==3.0.1
    ../conflowgen/bin/python -m tools.make_flows ../flows 101 102 103

All flows share one timetable, unless --vary-timetable is given. A seed gives the same files each time.
Seeds below 100 are for tuning, and those from 101 for measuring.
"""

import argparse
import random
import tempfile
from collections.abc import Sequence
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

FIRST_DAY, LAST_DAY = date(2026, 3, 1), date(2026, 4, 5)


class Service(NamedTuple):
    name: str
    vehicle: str
    first_call: datetime
    capacity_teu: int
    inbound_teu: int
    port_shares: tuple[float, ...] = ()
    days_between_calls: int = 7


SERVICES = (
    Service("BX3", "feeder", datetime(2026, 3, 2, 6), 800, 130, (0.6, 0.4)),
    Service("RAIL", "train", datetime(2026, 3, 1, 17), 90, 40, days_between_calls=3),
    Service("SC4", "feeder", datetime(2026, 3, 6, 20), 800, 100, (0.4, 0.35, 0.25)),
    Service("TA2", "deep_sea_vessel", datetime(2026, 3, 7, 14), 6000, 260, (0.5, 0.3, 0.2)),
    Service("AE1", "deep_sea_vessel", datetime(2026, 3, 4, 9), 8000, 330, (0.35, 0.3, 0.2, 0.15)),
)


def varied_services(seed: int) -> list[Service]:
    """The same services, each with a random hour of its first call and 50% to 150% of its volume."""
    rng, start = random.Random(f"timetable {seed}"), datetime.combine(FIRST_DAY, datetime.min.time())
    return [
        service._replace(
            first_call=start + timedelta(hours=rng.randrange(24 * service.days_between_calls)),
            inbound_teu=round(service.inbound_teu * rng.uniform(0.5, 1.5)),
        )
        for service in SERVICES
    ]


def add_service(service: Service) -> None:
    import conflowgen  # type: ignore[import-not-found, unused-ignore]

    ports = [(f"{service.name}-P{number}", share) for number, share in enumerate(service.port_shares, 1)]
    conflowgen.PortCallManager().add_service_that_calls_terminal(
        vehicle_type=conflowgen.ModeOfTransport(service.vehicle),
        service_name=service.name,
        vehicle_arrives_at=service.first_call.date(),
        vehicle_arrives_at_time=service.first_call.time(),
        average_vehicle_capacity=service.capacity_teu,
        average_inbound_container_volume=service.inbound_teu,
        next_destinations=ports or None,
        vehicle_arrives_every_k_days=service.days_between_calls,
    )


def make_flow(seed: int, services: Sequence[Service], folder: Path, file_format: str) -> None:
    # Imported here, so that --help works without ConFlowGen.
    import conflowgen
    from conflowgen.application.repositories.random_seed_store_repository import (  # type: ignore[import-not-found, unused-ignore]
        RandomSeedStoreRepository,
    )
    from conflowgen.tools.distribution_approximator import (  # type: ignore[import-not-found, unused-ignore]
        DistributionApproximator,
    )

    # ConFlowGen has no public way to take a seed. It seeds each of its generators from the clock, so we replace the
    # function that reads the clock, and the one generator that it keeps from flow to flow.
    seeds = random.Random(seed)
    with (
        patch.object(RandomSeedStoreRepository, "_get_random_seed", lambda _: seeds.getrandbits(62)),
        patch.object(DistributionApproximator, "class_level_seeded_random", None),
        tempfile.TemporaryDirectory() as unused_database_folder,
    ):
        database = conflowgen.DatabaseChooser(unused_database_folder)
        database.create_new_sqlite_database(":memory:")
        generator = conflowgen.ContainerFlowGenerationManager()
        generator.set_properties(FIRST_DAY, LAST_DAY, name=f"seed {seed}")
        for service in services:
            add_service(service)
        generator.generate()
        conflowgen.ExportContainerFlowManager().export(
            folder.name, str(folder.parent), conflowgen.ExportFileFormat(file_format)
        )
        database.close_current_connection()


def main() -> None:
    # Not benchmarks.common's parser: that imports yardcore, whose dependencies ConFlowGen's environment lacks.
    parser = argparse.ArgumentParser(
        description=f"{__doc__}\nTakes 10 to 20 seconds for each flow.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("out", type=Path, help="the folder in which to make a folder for each seed")
    parser.add_argument("seeds", type=int, nargs="+")
    parser.add_argument("--format", choices=("csv", "xlsx"), default="csv")
    parser.add_argument("--vary-timetable", action="store_true", help="draw call times and volumes from the seed too")
    arguments = parser.parse_args()
    folders = {seed: arguments.out / str(seed) for seed in arguments.seeds}
    for folder in folders.values():
        if folder.exists():
            parser.error(f"{folder} is there already")
    arguments.out.mkdir(parents=True, exist_ok=True)
    for seed, folder in folders.items():
        services = varied_services(seed) if arguments.vary_timetable else SERVICES
        make_flow(seed, services, folder, arguments.format)
        print(folder, flush=True)


if __name__ == "__main__":
    main()
