"""Files in and out: one reader or writer a module. `reading.read_instance` is the way in."""
