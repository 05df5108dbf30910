"""The solution that a student would write, as a graph of steps. Each is checked against the solver."""
