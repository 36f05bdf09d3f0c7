"""What is drawn of a beam, a series of bars or a study."""
