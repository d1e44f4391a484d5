"""Edge lists in CSV or TSV."""

import csv
import io

from ctpd.errors import InputError
from ctpd.formats.parsing.csv_rows import as_text_cell
from ctpd.formats.parsing.names import whole_ids
from ctpd.formats.writers.losses import tell_losses
from ctpd.formats.writers.roads import road_record
from ctpd.model.instance import Instance


def dumps(instance: Instance, delimiter: str = ",") -> str:
    for name in instance.locations:
        # The reader takes any line end for "\n", and a row within a name for a stray quote.
        if "\r" in name or delimiter in name.partition("\n")[2]:
            raise InputError(f"CSV cannot hold the name {name!r}; JSON can")
    on_a_road = {end for road in instance.roads for end in road[:2]}
    for name, whole in whole_ids([instance.locations[end] for end in on_a_road]).items():
        raise InputError(f"CSV cannot hold the name {name!r}, which reads as {whole}; JSON can")
    network = instance.network
    lost = {
        "the start and the goal (give --start and --goal when reading it)": True,
        "a sensing cost": instance.sensing_cost is not None,
        "a cost of giving up": instance.can_give_up and not instance.give_up_is_default,
        "that its directions count (give --directed when reading it)": network.directed,
        "the credit to the map's source": bool(network.attribution),
        "locations that have no road": len(on_a_road) < len(instance.locations),
    }
    tell_losses("CSV", lost)
    rows = [
        {key: _cell(key, value) for key, value in road_record(network, road).items()}
        for road in range(len(network.roads))
    ]
    out = io.StringIO()
    writer = csv.DictWriter(out, list(rows[0]), delimiter=delimiter, lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return out.getvalue()


def _cell(key: str, value: object) -> object:
    if key in ("from", "to", "name"):
        return as_text_cell(str(value))
    return int(value) if isinstance(value, bool) else value
