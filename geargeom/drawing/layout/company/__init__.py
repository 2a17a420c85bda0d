"""A company's own title block or whole sheet: read from a DXF into plain shapes, so that DXF, SVG and PDF all show it.

`entities` and `mtext` turn entities into shapes, `template` finds the paper and the free area, `cells`, `places` and
`slots` find where each value goes, `fill` puts it there, and `remarks` tells the user.
"""
