"""Rule files to checked rule sets, and the catalogue of editions."""
