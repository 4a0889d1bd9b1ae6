"""A sized job's results, held against the reference."""

import pytest

from reference.building import SHORT_BY


def by_node(result):
    return {section["to"]: section for section in result["sections"]}


def sizes_of(result):
    return {section["to"]: section["size"] for section in result["sections"]}


def close(expected, within=0):
    return None if expected is None else pytest.approx(expected, rel=1e-5, abs=within)


def kpa(expected):
    return close(expected, 0.005)


def check_figures(result, building, supply):
    """For the sizes that the firmware chose."""
    choices = building.choices(sizes_of(result))
    expected = building.results(supply, choices)
    for name, section in by_node(result).items():
        wanted, warnings = expected[name], section["warnings"]
        for figure in ("flow", "velocity", "loss", "hot_litres", "wait", "times"):
            assert section[figure] == close(wanted[figure]), (name, figure)
        for figure in ("pressure", "static", "boost", "inlet"):
            assert section[figure] == kpa(wanted[figure]), (name, figure)
        assert ("low_pressure" in warnings) == (wanted["pressure"] < wanted["needed"] - SHORT_BY)
        assert ("high_static" in warnings) == (wanted["outlet"] and wanted["static"] > 500.005)
        for code in ("low_inlet", "reducer_ratio", "over_pressure", "over_temperature"):
            assert (code in warnings) == wanted[code], (name, code)
        assert ("slow_hot_water" in warnings) == ((wanted["wait"] or 0) > 35)
    assert result["litres"] == pytest.approx(sum(s["litres"] for s in expected.values()), rel=1e-4)
    if result["governing"] is not None:
        assert result["margin"] == kpa(min(building.margins(supply, choices).values()))
        assert result["min_pressure"] == kpa(building.lowest_supply(choices))
        assert result["least_pressure"] == kpa(building.lowest_supply({}))
