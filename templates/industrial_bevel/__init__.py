"""Industrial bevel-helical reducers in a one-piece housing."""
