"""Published equations as pure functions. They take floats or arrays, and have no defaults."""
