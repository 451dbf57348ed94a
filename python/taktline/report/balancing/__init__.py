"""What reports say and draw about a balance."""
