"""Put slips into derivations/, and see what notices: make mutate. docs/mutation.md describes the method."""
