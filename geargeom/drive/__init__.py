"""A whole drive: motor, couplings, reducer, machine shaft and support.

`file` reads what the user fixed, and `choice` settles the rest as a `Layout`, which is pure data. `solids`, `sheets`,
`bill` and `report` each turn a Layout into something to hand over.
"""
