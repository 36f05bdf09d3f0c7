"""python -m eifler.report DIR: the report's figures redrawn, and its numbers compared."""
