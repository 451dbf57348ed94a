"""What every report is made of: summaries, text, sheets and a canvas."""
