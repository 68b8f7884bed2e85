"""What the exhibit says, in the order that compose.py gives."""
