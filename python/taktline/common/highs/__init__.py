"""Integer programs on HiGHS, in a process of its own."""
