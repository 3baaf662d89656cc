"""The three kinds of fault that tools/mutate plants."""
