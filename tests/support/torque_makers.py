"""A maker with one type, AX, from the text of its tables."""


def maker(folder, ratings, selection="", procedure="output-torque", own="", **factors):
    """Returns the folder to give as `catalogs`. `own` are lines of the type's section."""
    root = folder / "catalogs" / "acme"
    settings = f'format = 2\nmaker = "Acme"\nprocedure = "{procedure}"\n[selection]\n{selection}\n'
    files = {
        "catalog.toml": f'{settings}[types.AX]\nlayout = "coaxial"\n{own}\n',
        "ratings/AX.csv": ratings,
        **{f"factors/{name}.csv": text for name, text in factors.items()},
    }
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text, encoding="utf-8")
    return root.parent


def check(candidate, name):
    return next(one for one in candidate.checks if one.name == name)


def step(candidate, name):
    return next(one.value for one in candidate.steps if one.name == name)
