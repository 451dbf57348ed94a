"""The engine, rebalancing, and the methods of the papers."""
