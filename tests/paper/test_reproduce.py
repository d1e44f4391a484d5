"""The paper's experiments as commands, at small sizes."""

import csv
import shutil
from pathlib import Path

import numpy as np
import pytest
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from ctpd import load
from ctpd.actors.unstored import run_unstored
from ctpd.model.blockage import BLOCKED, UNKNOWN
from ctpd.paper import published
from ctpd.paper.studies import STUDIES, Size
from ctpd.policies.hop import Hop
from tests.support.program import ctpd
from tests.support.stores import rows, tamper, value


def reproduce(*arguments):
    return ctpd("reproduce", *arguments, "--json").json()


def test_figure_1_gives_the_paper_s_costs_and_theorem_2_s_order():
    result = reproduce("figure1", "--runs", 5)
    assert [row["mean_cost"] for row in result["rows"]] == [170, 110, 100, 90, 90]
    assert [row["differs"] for row in result["rows"]] == [False] * 5
    expected = {"omt": 60, "hop": 72.5, "optimal": 90, "ucto": 90, "oro": 170}
    assert result["cost_functions"] == pytest.approx(expected, abs=0.2)
    assert "C_HOP" in ctpd("reproduce", "figure1", "--runs", 5).out
    assert value("ctpd.db", "SELECT count(*) FROM experiments") == 1


def test_a_figure_that_is_off_is_marked():
    arguments = "reproduce", "figure1", "--runs", 3, "--policy", "hop"
    assert "\n0 of 2 figures differ" in ctpd(*arguments).out
    tamper("ctpd.db", "UPDATE runs SET cost = 115 WHERE cost = 110")
    assert "\n1 of 2 figures differ" in ctpd(*arguments).out


@pytest.mark.parametrize(
    ("runs", "near"), [(6, 0.3), pytest.param(60, 0.1, marks=pytest.mark.slow)]
)
def test_table_1_on_the_original_graphs(reference_data, runs, near):
    arguments = "--graphs", reference_data / "aaai", "--policy", "hop", "--runs", runs
    result = reproduce("table1", *arguments, "--output", "out")
    by_key = {(row["group"], row["policy"]): row for row in result["rows"]}
    means = "SELECT instance, policy, mean_cost FROM policy_summary"
    for instance, policy, cost in rows("ctpd.db", means):
        assert by_key[instance, policy]["mean_cost"] == pytest.approx(cost)
    assert by_key["20-2", "omt"]["paper_cost"] == 187.0
    assert by_key["20 locations", "hop"]["mean_cost"] == pytest.approx(165.7, rel=near)
    with Path("out/table1.csv").open() as file:
        assert len(list(csv.DictReader(file))) == len(by_key) == 22
    assert Path("out/table1.png").read_bytes().startswith(b"\x89PNG")


def hindsight_by_scipy(query, random, weathers):
    """Each target's distance to the goal in each good weather, straight from the paper's words."""
    instance, status = query.belief.instance, np.frombuffer(query.belief.status, np.uint8)
    end_a, end_b, costs, p_blocked = map(np.array, zip(*instance.roads, strict=True))
    p_blocked = np.where(status == UNKNOWN, p_blocked, status == BLOCKED)
    for is_open in random.random((weathers, len(costs))) >= p_blocked:
        roads = costs[is_open], (end_a[is_open], end_b[is_open])
        graph = csr_array(roads, shape=(len(instance.locations),) * 2)
        distances = dijkstra(graph, directed=False, indices=instance.goal)
        if distances[query.belief.location] < np.inf:
            yield distances[list(query.targets)]


@pytest.mark.parametrize(
    "file", ["test05_100_T.graph", pytest.param("test08_100_T.graph", marks=pytest.mark.slow)]
)
def test_hop_is_the_paper_s_on_the_graphs_where_its_costs_are_not(reference_data, file):
    random, instance = np.random.default_rng(0), load(reference_data / "aaai" / file)
    planned = [step for step in run_unstored(instance, Hop(), 0).steps if step.is_planned]
    for query, decision in (planned[0], planned[len(planned) // 2], planned[-1]):
        costs = query.travel_costs + np.array([*hindsight_by_scipy(query, random, 1500)])
        error = costs.std(axis=0) / np.sqrt(len(costs))
        assert (abs(costs.mean(axis=0) - decision.estimates) <= 4 * error + 1e-9).all()


def test_the_published_figures_are_those_of_table_1(reference_data):
    with (reference_data / "table1.csv").open() as file:
        table = {row[0]: list(map(float, row[2:])) for row in list(csv.reader(file))[1:]}
    assert {name: list(np.ravel(row)) for name, row in published.TABLE_1_GRAPHS.items()} == table


def test_the_published_blocks_are_the_means_of_their_graphs():
    for size, block in published.TABLE_1_BLOCKS.items():
        graphs = [published.TABLE_1_GRAPHS[f"{size}-{number}"] for number in range(1, 11)]
        assert np.mean(graphs, axis=0)[:, 0] == pytest.approx(np.array(block)[:, 0], abs=0.11)


@pytest.mark.parametrize(
    "arguments",
    [
        ("table1", "--policy", "hop:rollouts=50"),
        ("table2", "--policy", "always"),
        ("figure2", "--policy", "hop:rollouts=10,hop:rollouts=100"),
        ("scaling", "--locations", "20,30", "--policy", "ucto:rollouts=50"),
    ],
    ids=lambda arguments: arguments[0],
)
def test_generated_graphs_compare_only_in_ratios(arguments):
    ended = ctpd("reproduce", *arguments, "--runs", 2)
    assert "only the ratios to omt are comparable" in ended.out
    assert "this will take roughly" in ended.err
    assert Path(f"reproduction/{arguments[0]}.png").stat().st_size


@pytest.mark.quick_on("sqlite")
def test_the_same_command_goes_on_with_the_stored_experiment(db):
    arguments = "scaling", "--locations", 10, "--policy", "hop", "--runs", 2, "--db", db
    first = reproduce(*arguments)
    tables = "decisions", "candidates", "moves", "observations"
    tamper(
        db,
        *(f"DELETE FROM {table} WHERE run_id = 1" for table in tables),
        "UPDATE runs SET status = 'cancelled', cost = NULL, decisions = 0 WHERE id = 1",
    )
    again = reproduce(*arguments)
    assert (again["experiment"], again["rows"][0]["runs"]) == (1, 10)
    assert again["rows"][0]["mean_cost"] == first["rows"][0]["mean_cost"]
    assert reproduce(*arguments, "--seed", 1)["experiment"] == 2


def test_the_full_sizes_are_the_paper_s():
    studies = {name: study(Size(full=True)) for name, study in STUDIES.items() if name != "scaling"}
    sizes = {name: (len(each.instances), each.runs) for name, each in studies.items()}
    assert (sizes["table1"], sizes["table2"]) == ((30, 1000), (120, 1000))
    assert "uctb:rollouts=100000:revisit_after=0" in studies["figure2"].policies


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("tabel1",), "Did you mean 'table1'"),
        (("table1", "--graphs", "nowhere"), "luisenp/mdp-lib"),
        (("table1", "--locations", "30"), "20, 50 and 100"),
        (("scaling", "--locations", "a lot"), "whole numbers"),
        (("scaling", "--locations", "1"), "from 3 to"),
        (("table2", "--graphs", "."), "--graphs does not apply"),
        (("table1", "--policy", "voi"), "senses roads"),
        (("figure1", "--runs", "0"), "--runs must be"),
    ],
)
def test_bad_requests(arguments, words):
    assert words in ctpd("reproduce", *arguments, status=2).err
    assert not Path("ctpd.db").exists()


def test_a_folder_of_other_graphs_is_refused(reference_data):
    for number in range(10):
        shutil.copy(reference_data / "aaai/test00_20_T.graph", f"test0{number}_20_T.graph")
    assert "are the same" in ctpd("reproduce", "table1", "--graphs", ".", status=2).err
    shutil.copy("test00_20_T.graph", "test08_50_T.graph")
    assert "20 locations, not 50" in ctpd("reproduce", "figure2", "--graphs", ".", status=2).err
