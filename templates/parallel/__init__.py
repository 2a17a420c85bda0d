"""Parallel-shaft helical reducers of one to four stages: on feet, shaft-mounted or lying flat."""
