"""Policies by name, and their parameters."""

import pytest

from ctpd.errors import CtpdError, InputError
from ctpd.model.experiment import PolicySpec
from ctpd.policies.registry import build_policy, parse_policies


def test_the_paper_s_defaults_and_the_ways_to_change_them():
    def parameters(text, rollouts=None, time_limit=None):
        return [
            s.parameters
            for s in parse_policies(text, {"rollouts": rollouts, "time_limit": time_limit})[0]
        ]

    assert parameters("omt, UCTO,uctb") == [
        {},
        {"rollouts": 10_000, "time_limit": None, "bias": 0.1, "m": 20}
        | {"prior": "omt", "prior_rollouts": 64, "min_share": 0.0},
        {"rollouts": 10_000, "time_limit": None, "bias": 1.0, "revisit_after": 10_000},
    ]
    assert parameters("hop,hop:rollouts=1e3:time-limit=2", rollouts=5) == [
        {"rollouts": 5, "time_limit": None},
        {"rollouts": 1000, "time_limit": 2.0},
    ]
    assert parameters("omt,oro", time_limit=0.5) == [
        {},
        {"rollouts": None, "time_limit": 0.5, "base": "omt"},
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("utco", "unknown policy 'utco'. Did you mean 'ucto'"),
        ("best", "Choose from: omt, hop"),
        ("omt,", "name is missing"),
        ("hop,hop", "listed twice"),
        ("omt:rollouts=5", "takes no parameters"),
        ("ucto:rollout=5", "Did you mean 'rollouts'"),
        ("ucto:5", "key=value"),
        ("ucto:m=1:m=2", "set twice"),
        ("ucto:m=1.5", "whole number"),
        ("scout:practice=-1", "practice must be from 0"),
        ("scout:race=0", "race must be from 1 to"),
        ("scout:margin=inf", "margin must be from 0"),
        ("ucto:prior=hope", "unknown prior 'hope'. Did you mean 'hop'"),
        ("ucto:min_share=2", "min_share must be from 0 to 1"),
        ("ucto:m=-1", "m must be from 0"),
        ("ucto:bias=nan", "bias must be from 0"),
        ("hop:rollouts=0", "rollouts must be from 1"),
        ("hop:rollouts=many", "must be a number"),
        ("hop:time_limit=inf", "seconds above 0"),
        ("ucto:M=1:m=2", "m is set twice"),
        ("ucto:bias=0_1", "bias must be a number"),
        ("hop:rollouts=10,000", "A comma begins another policy"),
        ("ucto:m=1,rollouts=5", "A comma begins another policy"),
    ],
)
def test_bad_policies(text, message):
    with pytest.raises(InputError, match=message):
        parse_policies(text, {})


def test_a_stored_policy_of_another_version_is_not_passed_off_as_this_one():
    with pytest.raises(CtpdError, match="needs version 0"):
        build_policy(PolicySpec("omt", "omt", {}, 0))
