"""Many beams: batches, executors, --what-if, and whether to compile."""
