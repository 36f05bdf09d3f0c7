"""Reading tables of beams. checking.py states the rule, and leads through the steps."""
