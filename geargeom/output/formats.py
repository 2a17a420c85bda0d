"""The output formats. Nothing here imports a writer."""


def format_names() -> tuple[str, ...]:
    """The words that ask for files, in the order in which the files are listed."""
    return ("step", "dxf", "pdf", "svg", "stl", "glb", "png")
