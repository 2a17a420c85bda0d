"""Where it is drawn: views, dimensions, tables, the frame and the title block."""
