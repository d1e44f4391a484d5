"""A client of `ctpd navigate --json`. Replace `look`, `closures` and `drive` with your robot's own.

python examples/robot.py examples/riverton.geojson --start Depot --goal Hospital --block-prob 0.2
"""

import json
import subprocess
import sys
from random import Random

weather, dispatcher = Random(1), Random(3)


def look(road: int, leads_to: str) -> bool:
    """Whether the road is blocked. This robot only pretends to look."""
    return weather.random() < 0.2


def closures(ahead: list[int]) -> list[int]:
    """Those of the roads ahead that a dispatcher reports as closed, whatever was known of them."""
    return [road for road in ahead if dispatcher.random() < 0.03]


def drive(path: list[str]) -> None:
    print("driving", " → ".join(path))


def main() -> int:
    command, ahead = [sys.executable, "-m", "ctpd", "navigate", *sys.argv[1:], "--json"], []
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as ctpd:
        for message in map(json.loads, ctpd.stdout):
            match message:
                case {"type": "ask", "unknown": roads}:
                    blocked = [each["road"] for each in roads if look(each["road"], each["to"])]
                    if closed := closures(ahead):
                        print("closed ahead:", *closed)
                    answer = {"blocked": blocked, "changed": {"blocked": closed}}
                    print(json.dumps(answer), file=ctpd.stdin, flush=True)
                case {"type": "sense", "ends": ends}:  # with --sensing-cost; an "ask" follows
                    print("sensing", " – ".join(ends))
                case {"type": "move", "path": path, "roads": roads, "route": route}:
                    drive(path)
                    ahead = route[len(roads) :]
                case {"type": "done" | "gave_up" | "stranded" as ending, "cost": cost}:
                    print(f"{ending}, at a cost of {cost:.1f}")
                case _:
                    sys.exit(f"ctpd said: {message}")
    return ctpd.returncode


if __name__ == "__main__":
    sys.exit(main())
