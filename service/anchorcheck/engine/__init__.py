"""Pure calculation: no HTTP, no logging, no settings."""
