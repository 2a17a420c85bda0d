"""Will it go on, will it hold, will it hit anything. Only the `solids` package needs the CAD kernel."""
