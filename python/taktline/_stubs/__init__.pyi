"""The types of taktline._core, a file for each file of cpp/bindings."""
