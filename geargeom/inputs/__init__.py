"""What users type and save: declared fields, quantities, and delimited text."""
