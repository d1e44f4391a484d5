"""The colours of policies, which are the same in plots and on pages."""

from collections.abc import Sequence

# They are of middling lightness, so that each shows on white and on a dark page.
_POLICY_COLOURS = "#e2812a", "#2f72ec", "#12935c", "#b04fd0", "#dd4448", "#0b8fa3", "#96713c"
CLAIRVOYANT_COLOUR = "#808893"


def policy_colour(policy: str, policies: Sequence[str]) -> str:
    """Return a policy's colour as "#rrggbb". `policies` are all of the experiment's, in order."""
    return _POLICY_COLOURS[policies.index(policy) % len(_POLICY_COLOURS)]
