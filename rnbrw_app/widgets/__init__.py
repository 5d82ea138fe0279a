"""What the pages share: the frame, the graph picker, controls, query parameters, downloads."""
