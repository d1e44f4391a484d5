"""Edge lists in CSV or TSV."""

import csv
import io

from ctpd.errors import InputError
from ctpd.formats.parsing.csv_rows import as_text_cell
from ctpd.formats.parsing.names import whole_ids
from ctpd.formats.writers.losses import tell_losses
from ctpd.model.instance import Instance


def dumps(instance: Instance, delimiter: str = ",") -> str:
    for name in instance.locations:
        # The reader takes any line end for "\n", and a row within a name for a stray quote.
        if "\r" in name or delimiter in name.partition("\n")[2]:
            raise InputError(f"CSV cannot hold the name {name!r}; JSON can")
    on_a_road = {end for road in instance.roads for end in road[:2]}
    for name, number in whole_ids([instance.locations[end] for end in on_a_road]).items():
        raise InputError(f"CSV cannot hold the name {name!r}, which reads as {number}; JSON can")
    lost = {
        "the start and the goal (give --start and --goal when reading it)": True,
        "a sensing cost": instance.sensing_cost is not None,
        "locations that have no road": len(on_a_road) < len(instance.locations),
    }
    tell_losses("CSV", lost)
    points = instance.network.coordinates or [()] * len(instance.locations)
    axes = (
        ()
        if not instance.network.coordinates
        else ("lon", "lat")
        if instance.network.geographic
        else ("x", "y")
    )
    out = io.StringIO()
    writer = csv.writer(out, delimiter=delimiter, lineterminator="\n")
    placed = [f"{end}_{axis}" for end in ("from", "to") for axis in axes]
    writer.writerow(["from", "to", "cost", "p_blocked", "directed", *placed])
    for end_a, end_b, cost, p_blocked in instance.roads:
        names = (as_text_cell(instance.locations[end]) for end in (end_a, end_b))
        writer.writerow([*names, cost, p_blocked, 0, *points[end_a], *points[end_b]])
    return out.getvalue()
