"""The one channel between the server and the page's scripts, whose end is web/bridge/channel.js."""
