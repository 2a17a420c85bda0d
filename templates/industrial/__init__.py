"""Industrial helical reducers in a one-piece housing, with parallel shafts."""
