"""Drawing sheets: a Spec and its outlines become plain data, and the writers turn that into DXF, SVG and PDF."""
