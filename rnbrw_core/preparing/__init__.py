"""Steps that turn dense or two-mode data into the sparse graph that the method needs."""
