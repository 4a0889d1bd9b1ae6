"""Networks that circulate: a tree with a return pipe beside it, and a valve at every end."""
