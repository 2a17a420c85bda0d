"""Asking for a selection, and reading its candidates."""

import math

from geargeom import api
from geargeom.catalog.registry import open_catalogs
from geargeom.inputs.fields import Given, fields_of
from geargeom.order.request import RequestArguments, read_request


def request_of(**duty):
    return read_request(open_catalogs(), Given(fields_of(RequestArguments), duty))


def best(**duty):
    return api.select(**duty).candidates[0]


def steps(candidate):
    return {step.name: step.value for step in candidate.steps}


def torque_of(power_kw, speed_rpm):
    """In N·m, by the definition and not by the product's own function."""
    return 1000 * power_kw / (speed_rpm * math.tau / 60)
