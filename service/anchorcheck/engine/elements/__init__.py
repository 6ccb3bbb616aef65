"""From an element's outline to a verified lifting design. Builds on the lifting engine."""
