"""The device model, and the registry of its inputs."""
