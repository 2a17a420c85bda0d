"""The bundled catalogues and standards tables: data only."""
