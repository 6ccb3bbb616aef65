"""Stakes to DIN EN 13814, and the ballast that takes their place."""
