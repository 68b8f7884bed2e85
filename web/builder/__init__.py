"""The steps of web/build.py. They need only the standard library, pip and npm."""
