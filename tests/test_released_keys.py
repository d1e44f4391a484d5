"""The keys of the commands' JSON, which scripts that follow the manual rely on, stay there."""

import pytest

from tests.support.program import ctpd
from tests.support.saved import RELEASED, restore

_COSTS = "arrived arrived_high arrived_low ci95 clairvoyant_cost instance mean_cost policy runs"
_RESULT = f"""{_COSTS} decisions error failed fallbacks give_up_cost median_cost p95_cost
    preparation_seconds reachable rollouts seconds_per_decision sensings stranded worst5_cost
    worst_run"""
_COMPARISON = "baseline baseline_cost ci95 difference instance pairs policy"
_SCENARIO = f"{_COSTS} difference difference_ci95 hazard reachable scenario weight"

# By command, on the last release's saved store: the keys at the top, and those of each list's rows.
KEYS = {
    "audit 1": {"": "decisions experiments faults not_recomputable recomputed runs"},
    "cancel 3": {"": "experiment status"},
    "delete 3": {"": "experiment status"},
    "submit valley": {"": "experiment"},
    "convert valley valley.json": {"": "file locations roads"},
    "status": {
        "": """created_at done error experiment failed finished_at gave_up instances live_run
            policies status total"""
    },
    "info river": {
        "": """clairvoyant_ci95 clairvoyant_cost content_hash give_up_cost goal goals hazards
            instance locations one_way_roads optimistic_cost p_good p_good_draws p_good_exact roads
            sensing_cost start uncertain_roads""",
        "hazards": "name scenarios",
    },
    "report 1": {
        "": """done error experiment instances live_run lower_bounds overall_instances seed status
            total""",
        "results": _RESULT,
        "overall_results": _RESULT,
        "comparisons": _COMPARISON,
        "overall_comparisons": _COMPARISON,
    },
    "report 8": {"scenario_results": _SCENARIO, "scenario_summary": _SCENARIO},
    "replay 1 hop": {
        "": """clairvoyant_cost cost error experiment goal instance other
            parting_step policy reachable run run_index status""",
        "steps": """candidates candidates_left_out changes cost_so_far estimate
            gives_up location observations path reason roads rollouts seconds sensed_road
            step target travel_cost undone""",
    },
    "solve valley": {
        "": """expected_cost give_up_cost instance lower lower_kind p_good p_good_exact proven_lower
            proven_upper relevant_roads sampled_lower sampled_upper seconds states status
            uncertain_roads upper upper_kind"""
    },
}


@pytest.mark.parametrize("command", KEYS)
def test_a_command_s_json_keeps_its_keys(command):
    restore(RELEASED[-1], "ctpd.db")
    ctpd("db", "upgrade")
    answer = ctpd(*command.split(), "--json").json()
    top = answer[0] if isinstance(answer, list) else answer
    for part, keys in KEYS[command].items():
        assert set(keys.split()) <= set(top[part][0] if part else top)
