"""Studies of accuracy and speed, on the public interface alone. Start them with `run`."""
