"""The cheapest member: an exact search of a catalogue, and continuous optimisation for study."""
