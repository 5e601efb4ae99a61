// Tests read what their child processes print. Node would colour numbers and booleans in it, even in a pipe.
delete process.env.FORCE_COLOR;
