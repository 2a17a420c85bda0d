"""A whole drive: motor, couplings, reducer, machine shaft and support.

`file` reads what the user fixed, and `choice` settles the rest as a `Layout`, which is pure data. `solids`, `sheets`
and `bill` each turn a Layout into something to hand over, and `outputs` writes them.
"""
