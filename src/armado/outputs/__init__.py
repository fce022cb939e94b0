"""Results for people. Everything here renders records and computes no engineering."""
