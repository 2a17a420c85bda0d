"""What the parallel-shaft and bevel-helical families share: a housing split on the output axis, and its supports."""
