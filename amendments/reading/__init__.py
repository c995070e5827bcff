"""From a file to a Slip: `amendments.reading.slip.read_slip`."""
