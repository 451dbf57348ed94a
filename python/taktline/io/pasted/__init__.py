"""Text without a separator, as it is typed or pasted from a page, where spaces part both the
columns and the words."""
