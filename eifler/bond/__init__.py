"""Part A of the report: bond after the steel yields."""
