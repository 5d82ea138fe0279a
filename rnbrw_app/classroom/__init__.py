"""The lessons, the sketchpad and the questions: as two pages of the app, and as one file."""
