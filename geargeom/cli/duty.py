"""The flags of a duty."""

import argparse

from geargeom.cli.arguments import Joined, add_filters


def add_duty(parser: argparse.ArgumentParser) -> None:
    load = parser.add_argument_group("the load (bare numbers are kW, rpm, mm, N, N·m and °C; 75hp or 2,6CV work too)")
    load.add_argument("--power", metavar="KW", help="absorbed by the driven machine")
    load.add_argument("--torque", metavar="NM", help="at the output, in place of --power")
    load.add_argument("--speed", metavar="RPM", help="at the input")
    load.add_argument("--ratio", metavar="I", help="input speed over output speed")
    load.add_argument("--output-speed", metavar="RPM", help="in place of --ratio")
    load.add_argument("--belt-speed", metavar="M/S", help="with --drum-diameter, in place of --ratio")
    load.add_argument("--drum-diameter", metavar="MM")

    service = parser.add_argument_group("the service (--service-factor, or --machine with the next three)")
    service.add_argument("--service-factor", metavar="F", help="the total, taken as given")
    service.add_argument("--machine", metavar="NAME", nargs="+", action=Joined, help="see `geargeom machines`")
    service.add_argument("--hours", metavar="H", help="a day (24)")
    service.add_argument("--starts", metavar="N", help="an hour (1)")
    service.add_argument(
        "--driver", help="electric (default), steam-turbine, water-turbine, or engine-N for N cylinders"
    )
    service.add_argument("--ambient", metavar="°C", help="air temperature (20)")
    service.add_argument("--duty-cycle", metavar="PERCENT", help="running share of each hour (100)")
    service.add_argument("--life", metavar="H", help="required life, for makers that rate by it")

    narrow = parser.add_argument_group("narrowing")
    add_filters(narrow)
    narrow.add_argument("--layout", help="parallel, right-angle or coaxial")
    narrow.add_argument("--output", help="solid or hollow")
    narrow.add_argument("--mounting", help="housing, foot, base, side-foot, torque-arm, flange or extender")
    narrow.add_argument("--max-cooling", metavar="KIND", help="none, fan, coil, fan+coil or external")
    narrow.add_argument("--min-margin", metavar="PERCENT", help="the least margin on every capacity")
    narrow.add_argument("--max-envelope", metavar="LxWxH", help="the room for the unit, in mm")
    narrow.add_argument("--machine-shaft", metavar="MM", help="the diameter that a hollow shaft must take")
    narrow.add_argument("--speed-tolerance", metavar="PERCENT", help="how far the nominal ratio may be off (10)")

    motor = parser.add_argument_group("the motor")
    motor.add_argument("--motor-power", metavar="KW", help="default: the next standard motor")
    motor.add_argument("--start", help="dol, soft or vfd")
    motor.add_argument("--start-torque", metavar="F", help="times the motor's rated torque")
    motor.add_argument("--min-speed", metavar="RPM", help="an inverter's lowest input speed, at full torque")
    motor.add_argument("--double-input", action="store_true", help="the input shaft runs through the unit")

    shaft = parser.add_argument_group("the shafts")
    shaft.add_argument("--radial-load", metavar="N", help="on the output shaft")
    shaft.add_argument("--element", help="sprocket, gear, v-belt, flat-belt or coupling, in place of --radial-load")
    shaft.add_argument("--pitch-diameter", metavar="MM", help="of the element")
    shaft.add_argument("--load-distance", metavar="MM", help="from the shoulder (default: mid shaft end)")
    shaft.add_argument("--axial-load", metavar="N")
    shaft.add_argument("--shaft-diameter", metavar="MM", action="append", help="for a coupling: once, or twice")
