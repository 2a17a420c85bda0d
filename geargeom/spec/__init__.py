"""Units and their Specs: frozen data between the catalogue and everything that is drawn, built or checked."""
