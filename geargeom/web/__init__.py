"""The configurator: a JSON API over `geargeom.api`, and the page that uses it."""
