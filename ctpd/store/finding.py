"""Finding a stored experiment by what it is."""

from sqlalchemy import select

from ctpd.model.experiment import Experiment
from ctpd.sampling.streams import STREAM_VERSION
from ctpd.store.database import Database
from ctpd.store.experiments import load_experiment
from ctpd.store.instances import stored_hash
from ctpd.store.schema import experiments


def find_experiment(database: Database, wanted: Experiment) -> int | None:
    """The latest that makes the very same runs."""
    hashes = [instance.content_hash for instance in wanted.instances]
    alike = select(experiments.c.id).filter_by(
        kind="simulated", runs=wanted.runs, seed=wanted.seed, stream_version=STREAM_VERSION
    )
    with database.read() as connection:
        for experiment_id in connection.scalars(alike.order_by(experiments.c.id.desc())).all():
            stored = load_experiment(connection, experiment_id)
            if tuple(stored.policies.values()) == wanted.policies and hashes == [
                stored_hash(connection, instance_id) for instance_id in stored.instances
            ]:
                return stored.id
    return None
