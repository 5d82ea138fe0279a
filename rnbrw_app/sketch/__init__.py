"""The sketchpad: a small graph drawn by hand, its weights, and questions on it."""
