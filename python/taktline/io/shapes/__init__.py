"""Tables that do not have a row a task, and how they become one."""
