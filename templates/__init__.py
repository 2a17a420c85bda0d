"""Housing families. Each is a package of two modules: `spec` (row to Spec) and `solids` (Spec to solids)."""
