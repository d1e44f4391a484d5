"""Live trips: experiments of one run with no weather, whose one batch no daemon claims."""

from sqlalchemy import insert, select, update

from ctpd.model.experiment import Experiment
from ctpd.store.database import Database
from ctpd.store.experiments import insert_experiment, reopen_experiment
from ctpd.store.recording import FRESH_RUN
from ctpd.store.schema import batches, policies, runs


def begin_live_trip(database: Database, trip: Experiment) -> int:
    """Returns the run's id."""
    with database.write() as connection:
        own = {"experiment_id": insert_experiment(database, connection, trip)}
        row = insert(runs).values(
            **own,
            **FRESH_RUN,
            instance_id=connection.scalar(select(batches.c.instance_id).filter_by(**own)),
            policy_id=connection.scalar(select(policies.c.id).filter_by(**own)),
            run_index=0,
        )
        return int(connection.execute(row.returning(runs.c.id)).scalar_one())


def take_over_live_trip(database: Database, experiment_id: int, token: str) -> None:
    """The claim has no lease: it holds until the next one replaces it."""
    reopen_experiment(database, experiment_id)
    with database.write() as connection:
        unfinished = update(batches).filter_by(experiment_id=experiment_id, status="open")
        connection.execute(unfinished.values(claim_token=token))
