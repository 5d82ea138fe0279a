"""Where nodes go, their colours and sizes, and the data that every picture begins with."""
