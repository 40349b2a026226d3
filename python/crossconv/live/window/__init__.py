"""The instrument's window in a browser. `page/` holds what the browser runs."""
