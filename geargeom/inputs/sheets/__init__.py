"""The one reader of saved sheets (CSV, xlsx, xls, ods): their cells as a person sees them."""
