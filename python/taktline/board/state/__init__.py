"""What a board holds, and how it is stored."""
