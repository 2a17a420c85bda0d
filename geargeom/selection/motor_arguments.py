"""The fields of a duty that say how the drive is started, turned and held."""

from dataclasses import replace
from typing import Annotated, TypedDict

from geargeom.inputs import quantities as q
from geargeom.inputs.fields import MOTOR, Field, Typed, grouped
from geargeom.inputs.values import Bounded, Choice, Percent, Quantity, Switch

_START = Choice(
    ("dol", "star-delta", "soft", "vfd", "fluid"),
    {
        "dol": "direct on line, direct, directo, directa, direto, direta",
        "star-delta": "star-delta, wye delta, y d, yd, y δ, estrella triangulo, estrela triangulo",
        "soft": "soft starter, soft start, suave",
        "vfd": "inverter, vsd, variador, inversor",
        "fluid": "fluid coupling, hydraulic coupling, hydrodynamic coupling, hidraulico, acoplamiento hidraulico,"
        " acoplamento hidraulico, acoplamiento hidrodinamico, acoplamento hidrodinamico",
    },
    labelled=True,
)
_ROTATION = Choice(
    ("cw", "ccw", "both"),
    {
        "cw": "clockwise, horario, sentido horario",
        "ccw": "counter-clockwise, counterclockwise, anticlockwise, anti clockwise, acw, antihorario, anti horario,"
        " sentido antihorario, sentido anti horario",
        "both": "both ways, reversing, reversible, bidirectional, cw ccw, ambos, ambos sentidos, reversivel",
    },
    labelled=True,
)
_START_TORQUE = Field(
    Quantity(q.START_TORQUE),
    "times the motor's rated torque",
    "Motor start torque / par de arranque / torque de partida",
    instead_of="start",
)


@grouped(MOTOR)
class MotorArguments(TypedDict, total=False):
    motor_power: Annotated[
        Typed,
        Field(Quantity(q.POWER), "by default the next standard motor", sets="motor_kw"),
        "Motor power / potencia del motor / potência do motor",
    ]
    motor_reserve: Annotated[
        Typed,
        Field(
            Percent(q.PERCENT.within(0, 200), fraction_is_stricter=True),
            "over the power drawn, in choosing the motor",
            default=0,
            judged=False,
        ),
        "Motor reserve / reserva del motor / reserva do motor",
    ]
    start: Annotated[str | None, Field(_START, ""), "Start / arranque / partida"]
    motor_start_torque: Annotated[Typed, _START_TORQUE]
    start_torque: Annotated[Typed, replace(_START_TORQUE, renamed="motor_start_torque")]
    stall_torque: Annotated[
        Typed,
        Field(
            Quantity(q.START_TORQUE),
            "times the motor's rated torque: its breakdown torque, or the limit of an inverter or a fluid coupling",
            judged=False,
        ),
        "Stall torque / par de bloqueo / torque de bloqueio",
    ]
    run_up_torque: Annotated[
        Typed,
        Field(
            Quantity(q.FACTOR.within(0.2, 10)),
            "the mean of a start, times the motor's rated torque; for the start time",
            needs=("inertia",),
            judged=False,
        ),
        "Run-up torque / par medio de arranque / torque médio de partida",
    ]
    frequent_starts: Annotated[
        Typed,
        Field(
            Quantity(q.STARTS),
            "above so many an hour, a start is a running load for shafts and keys; by default 30",
            needs=("start", "start_torque"),
            judged=False,
        ),
        "Frequent starts limit / límite de arranques frecuentes / limite de partidas frequentes",
    ]
    inertia: Annotated[
        Typed,
        Field(Quantity(q.INERTIA), "of the machine, at the output", sets="inertia_kgm2"),
        "Machine inertia / inercia de la máquina / inércia da máquina",
    ]
    motor_inertia: Annotated[
        Typed,
        Field(Quantity(q.INERTIA), "of the rotor", needs=("inertia",), judged=False, sets="motor_inertia_kgm2"),
        "Motor inertia / inercia del motor / inércia do motor",
    ]
    min_speed: Annotated[
        Typed,
        Field(Bounded(q.SPEED), "an inverter's lowest input speed, at full torque"),
        "Min speed / velocidad mínima / rotação mínima",
    ]
    double_input: Annotated[
        bool | None, Field(Switch(), "the input shaft runs through"), "Double input / doble entrada / entrada dupla"
    ]
    rotation: Annotated[
        str | None,
        Field(_ROTATION, "of the output, seen from its end", judged=False),
        "Rotation / sentido de giro / sentido de rotação",
    ]
    backstop: Annotated[
        bool | None, Field(Switch(), "keeps the load from running back"), "Backstop / antirretorno / contra-recuo"
    ]
    brake_torque: Annotated[
        Typed,
        Field(Quantity(q.TORQUE), "of a brake at the input", sets="brake_torque_nm"),
        "Brake torque / par de frenado / torque de frenagem",
    ]
    holding_factor: Annotated[
        Typed,
        Field(
            Quantity(q.FACTOR.within(1, 10)),
            "on the running torque, for a backstop or a brake; by default 1.5",
            needs=("backstop", "brake_torque"),
            judged=False,
        ),
        "Holding factor / factor de retención / fator de retenção",
    ]
