"""Any fluid, fittings and conversions against the reference, fluids and CoolProp."""

import math

import fluids
import pytest

from pipecalc_tools.device.runtime.firmware import Refused
from pipecalc_tools.office.tables.pack import decode
from reference import duct, friction
from rigs.chance import Chance
from rigs.files import printed


def close(expected):
    return pytest.approx(expected, rel=2e-5, abs=1e-12)


def test_sections_fluids_and_gases_agree_with_the_reference(firmware):
    chance, regimes = Chance(8), set()
    for _ in range(300):
        size = chance.between(30, 600)
        shapes = (
            {"bore": size},
            {"bore": size, "core": size * chance.uniform(0.4, 0.8)},
            {"width": size, "height": size * chance.between(0.3, 4)},
        )
        given = chance.choice(shapes) | {
            "velocity": chance.between(0.05, 15),
            "length": chance.between(0.5, 50),
            "roughness": chance.choice([0, 0.0015, 0.15]),
            "zeta": chance.uniform(0, 8),
            "rise": chance.uniform(0, 10),
            "appliances": chance.uniform(0, 2),
        }
        if chance.random() < 0.5:
            given |= {
                "density": chance.uniform(700, 1400),
                "viscosity": chance.between(0.3, 800),
                "kv": size**2 / 50,
            }
        else:
            given |= {"density": chance.uniform(0.5, 6), "viscosity": chance.between(2, 30)}
            given |= {
                "pressure": chance.uniform(100, 600),
                "known": chance.choice(["inlet", "outlet"]),
            }
        expected, answer = duct.loss(**given), firmware.calc("fluid", **given)
        assert {name: answer[name] for name in expected} == close(expected), given
        regimes.add("laminar" in answer["warnings"])
    assert regimes == {True, False}


def test_friction_and_kv_agree_with_fluids(firmware):
    answer = firmware.calc("fluid", flow=3, bore=50, material="steel", kv=16)
    # The Waterwerkblad divides the roughness by 3.72 where fluids has 3.7.
    assert answer["friction"] == close(fluids.Colebrook(answer["reynolds"], 0.05 / 50 * 3.7 / 3.72))
    head = 998.2 * answer["velocity"] ** 2 / 2000
    assert answer["appliances_loss"] == pytest.approx(fluids.Kv_to_K(16, 0.05) * head, rel=2e-3)


def test_a_long_gas_line_agrees_with_the_isothermal_equation_of_fluids(firmware):
    answer = firmware.calc("fluid", fluid="air", velocity=10, bore=50, length=1800, pressure=700)
    mass = answer["flow"] / 1000 * answer["density"]
    outlet = fluids.isothermal_gas(
        answer["density"], answer["friction"], P1=700e3, L=1800, D=0.05, m=mass
    )
    assert answer["correction"] > 1.2
    assert answer["loss"] == pytest.approx(
        700 - outlet / 1000, rel=3e-3
    )  # it counts acceleration too


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (
            {"fluid": "air", "velocity": 61, "length": 0.1},
            "reaches 61.* m/s; the method holds to 60",
        ),
        ({"fluid": "air", "velocity": 50, "length": 45}, "reaches [67].* m/s"),
        ({"fluid": "air", "velocity": 50, "length": 500}, "No solution"),
        ({"fluid": "meg30", "velocity": 1, "temp": -15}, "from -10 to 80"),
        ({"density": 900, "velocity": 1}, "density and the viscosity"),
        ({"velocity": 1, "core": 60}, "core that is smaller"),
        ({"velocity": 1, "pressure": 200}, "pressure does not go with"),
        ({"velocity": 1, "fittings": "orifice:0"}, "orifice: Area ratio must be 0.01 to 1"),
        ({"velocity": 1, "fittings": "gate:1:2"}, "'gate' takes 1"),
    ],
)
def test_refusals(firmware, given, message):
    with pytest.raises(Refused, match=message):
        firmware.calc("fluid", bore=50, **given)


@pytest.mark.parametrize(
    ("fluid", "name"),
    [
        ("air", "Air"),
        *(
            (f"{g}{share}", f"INCOMP::{g.upper()}-{share}%")
            for g in ("meg", "mpg")
            for share in (30, 40)
        ),
    ],
)
def test_fluid_properties_are_coolprops(firmware, fluid, name):
    from CoolProp.CoolProp import PropsSI  # takes seconds, which only one worker should spend

    pressure = {"pressure": 400} if fluid == "air" else {}
    for temp in range(-10, 81, 5):
        answer = firmware.calc("fluid", fluid=fluid, temp=temp, velocity=1, bore=50, **pressure)
        density, viscosity = (PropsSI(what, "T", temp + 273.15, "P", 4e5, name) for what in "DV")
        assert answer["density"] == pytest.approx(density, rel=0.005)
        assert answer["viscosity"] == pytest.approx(viscosity / density * 1e6, rel=0.015)


def zeta(firmware, tally, bore=50, velocity=2):
    return firmware.calc("fittings", fittings=tally, bore=bore, velocity=velocity)["zeta"]


def test_published_relations_agree_with_fluids(firmware):
    chance = Chance(9)
    for _ in range(25):
        bore, velocity = chance.between(15, 600), chance.between(1, 8)
        d, reynolds = bore / 1000, velocity * bore * 1000 / 1.297
        factor = friction.colebrook(reynolds, 0.02 / bore)
        angle, radius, share, beta = (
            round(chance.uniform(*r), 2) for r in ((10, 150), (0.5, 8), (0, 1), (0.2, 0.75))
        )
        meter = {"D": d, "Do": beta * d, "rho": 1, "mu": 1, "m": reynolds * math.pi * d / 4}
        tee, bend = (
            (d, d, 1 - share, share),
            fluids.bend_rounded(d, angle, factor, bend_diameters=radius),
        )
        expected = {
            f"bend:{angle}:{radius}": bend,
            f"pleated_bend:{angle}:{radius}": 4 * bend,
            "bend_45": fluids.bend_rounded(d, 45, factor, bend_diameters=1.5),
            "elbow": fluids.bend_rounded(d, 90, factor, bend_diameters=0.5),
            f"mitre:{angle}": fluids.bend_miter(angle),
            f"tee_branch:{share}": fluids.K_branch_diverging_Crane(*tee),
            f"tee_run:{share}": fluids.K_run_diverging_Crane(*tee),
            f"tee_join_branch:{share}": fluids.K_branch_converging_Crane(*tee),
            f"tee_join_run:{share}": fluids.K_run_converging_Crane(*tee),
            f"entrance:{share}": fluids.entrance_rounded(d, share * d, "Swamee"),
            f"expansion:{beta}": fluids.diffuser_sharp(d, d / beta**0.5),
            "exit": fluids.exit_normal(),
            f"screen:{beta}": fluids.round_edge_screen(beta, Re=400),
            "screen:0.9": fluids.round_edge_open_mesh(0.9),
            f"orifice_meter:{beta}": fluids.discharge_coefficient_to_K(
                d, beta * d, fluids.C_Reader_Harris_Gallagher(**meter)
            ),
            f"nozzle_meter:{beta}": fluids.discharge_coefficient_to_K(
                d, beta * d, fluids.C_long_radius_nozzle(**meter)
            ),
        }
        assert {tally: zeta(firmware, tally, bore, velocity) for tally in expected} == close(
            expected
        )
        # fluids fits a curve to Crane's friction factors, where we use Crane's formula.
        assert zeta(firmware, "butterfly", bore) == pytest.approx(
            fluids.K_butterfly_valve_Crane(d), rel=0.03
        )


@pytest.mark.parametrize("bore", [13, 19.8, 50])
def test_an_elbow_loses_no_less_than_the_published_threaded_ones(firmware, bore):
    inches, reynolds = bore / 25.4, 1.2 * bore * 1000 / 1.297
    published = (
        fluids.Darby3K(inches, reynolds, "Elbow, 90°, threaded, standard, (r/D = 1)"),
        fluids.Hooper2K(inches, reynolds, "Elbow, 90°, Standard (R/D = 1), Screwed"),
    )
    assert max(published) < zeta(firmware, "elbow", bore, 1.2) < 2 * min(published)


def test_the_dsm_relations_agree_with_the_reference(firmware):
    chance = Chance(10)
    for _ in range(25):
        bore, velocity = chance.between(20, 300), chance.between(0.3, 5)
        m, angle = round(chance.uniform(0.1, 0.95), 2), chance.randrange(5, 120)
        cases = [(kind, m, None) for kind in ("contraction", "orifice", "expansion")]
        cases += [("cone_in", m, angle), ("cone_out", m, angle), ("bellows", 150, None)]
        for kind, first, second in [*cases, ("coil", 6, round(bore * chance.between(10, 300)))]:
            expected = duct.zeta(kind, first, second, bore, velocity * bore * 1000 / 1.297, 0.02)
            tally = ":".join(str(part) for part in (kind, first, second) if part)
            assert zeta(firmware, tally, bore, velocity) == close(expected), tally


def test_listed_values(firmware):
    upper_ends = {
        "globe": 9,
        "free_flow": 3,
        "needle": 3,
        "gate": 0.5,
        "diaphragm": 2.5,
        "ball": 0.15,
    }
    listed = upper_ends | {"entrance": 0.5, "bellows_sleeved": 0, "globe:4*2+other:1.5": 9.5}
    listed |= {
        f"disc_check:{dn}": z
        for dn, z in zip(
            (15, 20, 25, 32, 40, 50, 65, 80, 100), (2, 2, 2.5, 2.5, 3.5, 3, 3, 4.5, 6), strict=True
        )
    }
    listed |= {
        f"swing_check:{dn}": z
        for dn, z in zip(
            (25, 32, 40, 50, 65, 80, 100, 125, 150, 200),
            (1.9, 1.6, 1.5, 1.4, 1.4, 1.3, 1.2, 1, 0.9, 0.8),
            strict=True,
        )
    }
    assert {tally: zeta(firmware, tally) for tally in listed} == close(listed)
    assert zeta(firmware, "disc_check", bore=39) == 3.5


def test_listed_roughnesses(firmware):
    listed = {"drawn": 0.0015, "steel": 0.05, "steel_rusted": 0.3, "galvanised": 0.15}
    listed |= {"bitumen": 0.05, "bitumen_spots": 0.15, "bitumen_crust": 1, "stainless": 0.05}
    listed |= {"iron_lined": 0.13, "iron": 0.25, "iron_rusted": 1.3, "asbestos_cement": 0.1}
    listed |= {"concrete_smooth": 0.25, "concrete_aged": 0.5, "concrete": 1, "heavy_crust": 3}
    for material, roughness in listed.items():
        assert firmware.calc("fluid", flow=1, bore=99, material=material)["roughness"] == roughness


def test_every_printed_coil_factor(firmware):
    for reynolds, row in zip(duct.COIL_REYNOLDS, duct.COIL_B, strict=True):
        for ratio, b in zip(duct.COIL_RATIOS, row, strict=True):
            given = {"bore": 100, "velocity": reynolds * 1.297e-5}
            answer = firmware.calc("fittings", fittings=f"coil:3:{100 * ratio}", **given)
            expected = 4 * b * answer["friction"] * math.pi * ratio
            assert answer["zeta"] == pytest.approx(expected, rel=1e-4, abs=1e-4)
            assert answer["warnings"] == []


def test_every_fitting_works_at_the_ends_of_the_range(firmware, pack):
    everything = "+".join(row["fitting"] for row in decode(pack)["fittings"])
    for bore, velocity in ((4, 0), (4, 0.001), (2000, 30)):
        answer = firmware.calc("fluid", fittings=everything, bore=bore, velocity=velocity)
        assert 0 < answer["zeta"] < math.inf


def test_every_printed_viscosity_both_ways(firmware):
    columns = {"saybolt": "saybolt_s", "engler": "engler_deg", "redwood": "redwood_s"}
    for row in printed("viscosity_units"):
        answer = firmware.calc("convert", mm2_s=row["mm2_s"])
        for name, column in columns.items():
            if row[column]:
                assert answer[name] == close(float(row[column]))
                assert firmware.calc("convert", **{name: row[column]})["mm2_s"] == close(
                    float(row["mm2_s"])
                )


def test_viscosity_between_and_beyond_the_rows(firmware):
    assert firmware.calc("convert", mm2_s=2.25)["saybolt"] == close(33.5)
    for name, slope in (("engler", 7.58), ("redwood", 0.247), ("saybolt", 0.2165)):
        assert firmware.calc("convert", **{name: 20000})["mm2_s"] == close(20000 * slope)
        assert firmware.calc("convert", mm2_s=5000)[name] == close(5000 / slope)
    assert firmware.calc("convert", mm2_s=1)["engler"] is None
    with pytest.raises(Refused, match="Engler starts at 1.14"):
        firmware.calc("convert", engler=1.05)


def test_plain_units(firmware):
    def convert(**given):
        return {k: v for k, v in firmware.calc("convert", **given).items() if k != "warnings"}

    assert convert(m3_h=3.6) == close(
        {"l_s": 1, "l_min": 60, "l_h": 3600, "m3_h": 3.6, "m3_s": 0.001, "gpm": 15.85032}
    )
    assert convert(bar=1) == close(
        {"kpa": 100, "bar": 1, "mbar": 1000, "pa": 1e5, "m_water": 100 / 9.81, "psi": 14.50377}
    )
    oil = convert(poise=0.8, density=800)
    assert [oil[n] for n in ("mm2_s", "stokes", "mpa_s", "pa_s", "kgf_s_m2")] == close(
        [100, 1, 80, 0.08, 0.08 / 9.81]
    )
    for given in ({"bar": 1, "kpa": 1}, {"bar": 1, "l_s": 1}):
        with pytest.raises(Refused):
            convert(**given)


def test_mixtures(firmware):
    emulsion = firmware.calc("mixture", eta_1=1, part_1=30, eta_2=80, part_2=50, eta_3=4, part_3=20)
    assert emulsion["eta"] == close(1**0.3 * 80**0.5 * 4**0.2)
    assert firmware.calc("mixture", nu_1=15, part_1=3, nu_2=110)["nu"] == close(
        1 / (0.75 / 15 + 0.25 / 110)
    )
